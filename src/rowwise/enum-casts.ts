import { type IntColumn, textColumn } from "../columns/column.js";
import type { BaseDtype, EnumDtype } from "../core/dtype.js";
import { enumParser } from "../core/dtypes/texts.js";
import { calling, partial } from "./common.js";
import type { Implementation } from "./define.js";
import { type Code, js } from "./template/code.js";
import type { Writer } from "./template/writer.js";

const valuesOf = (dtype: BaseDtype): readonly string[] => (dtype as EnumDtype).values;

const emitValues = (w: Writer, of: "operand" | "result"): Code => w.hoist(js`${w.dtype(of)}["values"]`);

export const ENUM_TO_TEXT: Implementation = {
  prepare:
    ({ args }) =>
    (position: number) =>
      valuesOf(args[0].dtype)[position],
  emit: (w, [position]) => js`${emitValues(w, "operand")}[${position.code}] ?? ""`,
  // The list of values is a dictionary already. But every code must index it, in null rows too.
  view([column], { args }) {
    const { values, validity } = column as IntColumn & { values: Int32Array };
    const codes = validity === null ? values : values.map((position, row) => position & -validity[row]);
    return textColumn(codes, validity, valuesOf(args[0].dtype), true);
  },
};

export const TEXT_TO_ENUM = partial(
  "cannot cast {} to an enum that lacks it",
  calling({
    prepare: ({ dtype }) => enumParser(valuesOf(dtype)),
    emitCall: (w, text) => js`${w.hoist(w.call({ enumParser }, emitValues(w, "result")))}(${text})`,
  }),
);
