import { U32 } from "../../core/bounds.js";
import { decimalToNumber, decimalToText, parseDecimal } from "../../core/decimal.js";
import { decimalOf, scaleOf } from "../../core/dtype.js";
import type { Rounding } from "../../core/rounding.js";
import type { Integer } from "../../core/scalar.js";
import { UNCHANGED } from "../common.js";
import { choose, type Implement, type Implementation, madeOnce } from "../define.js";
import { decimalHint, nearestDecimal } from "../helpers/amounts.js";
import { integerOp } from "../integers/integer-op.js";
import { keptWithin } from "../integers/narrowing.js";
import { failsWithoutResult } from "../no-result.js";
import type { ScalarFunction } from "../scalar-function.js";
import * as js from "../template/js.js";
import { BLANKS, plainValue } from "../template/value.js";
import { functionOf, type Helper } from "../template/writer.js";
import { amountOp } from "./amount-op.js";
import { powerOfTen, shiftDigits } from "./scales.js";

type Cast = Implementation | Implement;

/** A cast that depends on the scale of its operand, or of its result. */
function byScaleOf(side: "operand" | "result", make: (scale: number) => Cast): Implement {
  const castAt = madeOnce(make);
  return (call) => choose(castAt(scaleOf(side === "result" ? call.dtype : call.args[0].dtype)), call);
}

/** A helper that takes the operand, and then these numbers. */
function withConstants<Result>(
  helper: Helper<(operand: never, ...constants: number[]) => Result>,
  ...constants: number[]
): ScalarFunction<unknown, Result> {
  const compute = functionOf(helper);
  return {
    prepare: () => (operand: never) => compute(operand, ...constants),
    emitCall: (w, [x]) => w.call(helper, x.code, ...constants.map(js.literal)),
  };
}

const cannotCastTo = (scale: number): string => `cannot cast {} to ${decimalOf(scale)}`;

const dropping = (digits: number, rounding: Rounding): Implementation =>
  digits === 0 ? UNCHANGED : integerOp(shiftDigits(digits, 0, rounding));

const rescaling = madeOnce((from: number, to: number): Cast => {
  if (to <= from) return dropping(from - to, "halfToEven");
  return amountOp(`${cannotCastTo(to)}: it overflows 64 bits`, shiftDigits(0, to - from, "halfToEven"));
});

/** From an integer, whose scale is 0, or from another decimal. */
export const TO_SCALE: Implement = (call) =>
  choose(rescaling(scaleOf(call.args[0].dtype), scaleOf(call.dtype)), call);

export const FLOAT_TO_DECIMAL = byScaleOf("result", (scale) =>
  failsWithoutResult(cannotCastTo(scale), withConstants({ nearestDecimal }, scale, powerOfTen(scale))),
);

export const TEXT_TO_DECIMAL = byScaleOf("result", (scale) =>
  failsWithoutResult(cannotCastTo(scale), withConstants({ parseDecimal }, scale), {
    hint: withConstants({ decimalHint }, scale),
  }),
);

export const DECIMAL_TO_I64 = byScaleOf("operand", (scale) => dropping(scale, "trunc"));

export const DECIMAL_TO_U32 = byScaleOf("operand", (scale) => {
  const [truncation, narrowed] = [shiftDigits(scale, 0, "trunc"), keptWithin(U32)];
  const truncate = truncation.evaluate as (units: Integer) => Integer;
  return failsWithoutResult(
    "cannot cast {} to u32",
    {
      prepare: () => (units: Integer) => narrowed.keep(truncate(units)),
      emit(w, [x], rejectWhen) {
        const form = x.form === "bigint" ? "bigint" : "double";
        return narrowed.emit(w, [plainValue(w.bind(truncation[form]([x.code], w, [x])), form)], rejectWhen);
      },
    },
    { showsUnits: true },
  );
});

export const DECIMAL_TO_FLOAT = byScaleOf("operand", (scale) => ({
  evaluate: (units: Integer) => decimalToNumber(units, scale),
  emit: (w, [x]) =>
    x.form === "bigint"
      ? w.call({ decimalToNumber }, w.box(x), js.literal(scale))
      : js.div(x.code, powerOfTen(scale)),
}));

export const DECIMAL_TO_TEXT = byScaleOf("operand", (scale) => ({
  evaluate: (units: Integer) => decimalToText(units, scale),
  emit: (w, [x]) => w.guard(w.call({ decimalToText }, x.code, js.literal(scale)), BLANKS.text),
}));
