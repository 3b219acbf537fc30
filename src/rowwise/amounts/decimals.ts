import { scaleOf } from "../../core/dtype.js";
import type { Rounding } from "../../core/rounding.js";
import type { Integer } from "../../core/scalar.js";
import type { Call } from "../../ops/call.js";
import { UNCHANGED } from "../common.js";
import { type Implement, type Implementation, madeOnce } from "../define.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import { amountOp, OVERFLOWS } from "./amount-op.js";
import { powerOfTen, shiftDigits } from "./scales.js";

const roundingOff = madeOnce((digits: number, rounding: Rounding) =>
  amountOp(`rounding {} ${OVERFLOWS.decimal}`, shiftDigits(digits, digits, rounding)),
);

/** Rounds a decimal to this many digits after its point. It keeps its scale. */
export function roundDecimal(call: Call<unknown>, decimals: number, rounding: Rounding): Implementation {
  const dropped = scaleOf(call.dtype) - decimals;
  return dropped > 0 ? roundingOff(dropped, rounding)(call) : UNCHANGED;
}

/** Both come to one scale before the only division, so that 0.30 / 0.1 is 3. */
const quotientAcross = madeOnce((shift: number): Implementation => {
  const [above, below] = [shift, -shift].map((digits) => powerOfTen(Math.max(digits, 0)));
  const times = (x: Code, factor: number): Code => (factor === 1 ? x : js.mul(x, factor));
  return {
    evaluate: (a: Integer, b: Integer) => (Number(a) * above) / (Number(b) * below),
    emit: (w, [a, b]) => js.div(times(w.convert(a, "float"), above), times(w.convert(b, "float"), below)),
  };
});

/** The quotient as a float, of numbers of any scales. */
export const floatQuotient: Implement = ({ args: [a, b] }) =>
  quotientAcross(scaleOf(b.dtype) - scaleOf(a.dtype));
