import { between, type Bounds, quotientBounds } from "../../core/bounds.js";
import { roundedQuotient, roundHalfEven, type Rounding } from "../../core/rounding.js";
import { exactly, type IntegerOp, type IntTemplate } from "../integers/integer-op.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";

// Moving a decimal's point. Every power of ten up to the largest scale is exact as a float.

/** Parsing gives the nearest float to a power of ten, which `10 ** n` does not always. */
export const powerOfTen = (digits: number): number => Number(`1e${digits}`);

const ONLY_WHOLES = 1.5 * 2 ** 52;

/**
 * Each rounds a safe integer's quotient by ten or more. That is never a whole or a half by a float's rounding alone,
 * so the result is exact.
 */
const ROUNDINGS = {
  halfToEven: { evaluate: roundHalfEven, emit: (x) => js.sub(js.add(x, ONLY_WHOLES), ONLY_WHOLES) },
  halfAwayFromZero: {
    evaluate: (x) => Math.trunc(2 * x) - Math.trunc(x),
    emit: (x) => js.sub(js.math("trunc", js.mul(x, 2)), js.math("trunc", x)),
  },
  floor: { evaluate: Math.floor, emit: (x) => js.math("floor", x) },
  ceil: { evaluate: Math.ceil, emit: (x) => js.add(js.math("ceil", x), 0) },
  trunc: { evaluate: Math.trunc, emit: (x) => js.add(js.math("trunc", x), 0) },
} satisfies Record<Rounding, { evaluate: (x: number) => number; emit: (x: Code) => Code }>;

/**
 * Drops an integer's last digits, rounding what is left, and then appends zeros.
 * With fewer zeros than dropped digits it cannot overflow.
 */
export function shiftDigits(dropped: number, zeros: number, rounding: Rounding): IntegerOp {
  const [divisor, factor] = [powerOfTen(dropped), powerOfTen(zeros)];
  const [wideDivisor, wideFactor] = [BigInt(divisor), BigInt(factor)];
  const { evaluate, emit } = ROUNDINGS[rounding];
  const double: IntTemplate = ([x], w) => {
    const kept = dropped === 0 ? x : emit(w.bind(js.div(x, divisor)));
    return zeros === 0 ? kept : js.mul(kept, factor);
  };
  const keptBounds = (x: Bounds): Bounds => {
    if (dropped === 0) return x;
    const floors = quotientBounds(x, between(divisor, divisor));
    return between(floors.min, floors.max + 1);
  };
  return {
    evaluate: exactly(
      "",
      (x) => (dropped === 0 ? x : evaluate(x / divisor)) * factor,
      (x) => roundedQuotient(x, wideDivisor, rounding) * wideFactor,
    ),
    bounds([x]) {
      const { min, max } = keptBounds(x);
      return between(min * factor, max * factor);
    },
    int32: (...args) => js.int32(double(...args)),
    double,
    bigint([x], w) {
      const kept =
        dropped === 0 ? x : w.call({ roundedQuotient }, x, js.literal(wideDivisor), js.literal(rounding));
      return zeros === 0 ? kept : js.mul(kept, wideFactor);
    },
  };
}
