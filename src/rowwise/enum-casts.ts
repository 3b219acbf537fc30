import { type IntColumn, textColumn } from "../columns/column.js";
import type { BaseDtype, EnumDtype } from "../core/dtype.js";
import { enumParser } from "../core/dtypes/texts.js";
import type { Implementation } from "./define.js";
import { failsWithoutResult } from "./no-result.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import type { DtypeOf, Writer } from "./template/writer.js";

const valuesOf = (dtype: BaseDtype): readonly string[] => (dtype as EnumDtype).values;

const emitValues = (w: Writer, of: DtypeOf): Code => w.hoist(js.lookUp(w.dtype(of), "values"));

export const ENUM_TO_TEXT: Implementation = {
  prepare:
    ({ args }) =>
    (position: number) =>
      valuesOf(args[0].dtype)[position],
  emit: (w, [position]) => js.firstPresent(js.lookUp(emitValues(w, 0), position.code), js.literal("")),
  // The list of values is a dictionary already. But every code must index it, in null rows too.
  view([column], { args }) {
    const { values, validity } = column as IntColumn & { values: Int32Array };
    const codes = validity === null ? values : values.map((position, row) => position & -validity[row]);
    return textColumn(codes, validity, valuesOf(args[0].dtype), true);
  },
};

export const TEXT_TO_ENUM = failsWithoutResult<unknown>("cannot cast {} to an enum that lacks it", {
  prepare: ({ dtype }) => enumParser(valuesOf(dtype)),
  emitCall: (w, [text]) => js.call(w.hoist(w.call({ enumParser }, emitValues(w, "result"))), text.code),
});
