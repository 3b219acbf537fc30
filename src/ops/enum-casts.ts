import { type IntColumn, textColumn } from "../columns/column.js";
import type { BaseDtype, EnumDtype } from "../core/dtype.js";
import { calling, partial } from "./common.js";
import type { Implementation } from "./define.js";
import { enumPositions } from "./helpers/parse.js";
import { type Code, js } from "./template/code.js";
import { plainValue, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

const PROBLEM = "cannot cast {} to an enum that lacks it";

const valuesOf = (dtype: BaseDtype): readonly string[] => (dtype as EnumDtype).values;
const emitValues = (w: Writer, of: "operand" | "result"): Code => w.hoist(js`${w.dtype(of)}["values"]`);

const emitText = (w: Writer, position: Value): Code =>
  js`${emitValues(w, "operand")}[${position.code}] ?? ""`;
const emitPosition = calling(
  (w, text) => js`${w.hoist(w.call({ enumPositions }, emitValues(w, "result")))}.get(${text})`,
);

export const ENUM_TO_TEXT: Implementation = {
  prepare:
    ({ args }) =>
    (position: number) =>
      valuesOf(args[0].dtype)[position],
  emit: (w, [position]) => emitText(w, position),
  // The list of values is a dictionary already. But every code must index it, in null rows too.
  view([column], { args }) {
    const { values, validity } = column as IntColumn & { values: Int32Array };
    const codes = validity === null ? values : values.map((position, row) => position & -validity[row]);
    return textColumn(codes, validity, valuesOf(args[0].dtype), true);
  },
};

export const TEXT_TO_ENUM = partial({
  problem: PROBLEM,
  prepare({ dtype }) {
    const positions = enumPositions(valuesOf(dtype));
    return (text: string) => positions.get(text);
  },
  emit: emitPosition,
});

export const ENUM_TO_ENUM = partial({
  problem: PROBLEM,
  prepare({ dtype, args }) {
    const positions = enumPositions(valuesOf(dtype));
    return (position: number) => positions.get(valuesOf(args[0].dtype)[position]);
  },
  emit: (w, position, rejectWhen) =>
    emitPosition(w, plainValue(w.bind(emitText(w, position)), "text"), rejectWhen),
  shown: {
    evaluate: (position: number, { args }) => valuesOf(args[0].dtype)[position],
    emit: emitText,
  },
});
