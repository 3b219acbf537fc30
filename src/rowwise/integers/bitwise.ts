import { between, type Bounds } from "../../core/bounds.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import type { Implementation } from "../define.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import { integerOp } from "./integer-op.js";

/** All that the bits of these operands can make: a sign, if any has one, and every lower bit. */
function sameBits(operands: readonly Bounds[]): Bounds {
  const largest = Math.max(...operands.map(({ min, max }) => Math.max(max, -1 - min)));
  let limit = 1;
  while (limit <= largest) limit *= 2;
  return between(operands.some(({ min }) => min < 0) ? -limit : 0, limit - 1);
}

/** A mask that is not negative bounds the result on its own. */
export function masked(operands: readonly Bounds[]): Bounds {
  const masks = operands.filter(({ min }) => min >= 0);
  return masks.length === 0 ? sameBits(operands) : between(0, Math.min(...masks.map(({ max }) => max)));
}

const isInt32 = (value: Integer): value is number => typeof value === "number" && (value | 0) === value;

export function bitwise(
  operator: "&" | "|" | "^",
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
  bounds = sameBits,
): Implementation {
  const high = (value: Code): Code => js.math("floor", js.div(value, 2 ** 32));
  const combine = (operands: readonly Code[]): Code => js.binary(operator, operands);
  return integerOp({
    evaluate: (a: Integer, b: Integer) =>
      isInt32(a) && isInt32(b) ? narrow(a, b) : toInteger(wide(BigInt(a), BigInt(b))),
    bounds,
    int32: combine,
    // JavaScript's operators see only the low 32 bits, so the high word goes apart.
    double: (operands) => js.add(js.mul(combine(operands.map(high)), 2 ** 32), js.uint32(combine(operands))),
    bigint: combine,
  });
}

/** Flips every bit, by subtracting from the integer that has them all. */
export function complement(allOnes: number): Implementation {
  return integerOp({
    evaluate: (a: Integer) => (isInt32(a) ? allOnes - a : toInteger(BigInt(allOnes) - BigInt(a))),
    bounds: ([a]) => between(allOnes - a.max, allOnes - a.min),
    int32: ([a]) => js.bitNot(a),
    double: ([a]) => js.sub(allOnes, a),
    bigint: ([a]) => js.sub(BigInt(allOnes), a),
  });
}
