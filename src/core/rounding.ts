import { fitsI64, type Integer, toInteger } from "./scalar.js";

// Quotients and products as whole numbers, rounded once.

export type Rounding = "halfToEven" | "halfAwayFromZero" | "floor" | "ceil" | "trunc";

export function roundHalfEven(x: number): number {
  // Adding 1.5 * 2^52 leaves no bits for a fraction, so the processor does the rounding, half to even.
  if (Math.abs(x) < 2 ** 51) return x + 1.5 * 2 ** 52 - 1.5 * 2 ** 52 || x * 0;
  return Number.isInteger(x) ? x : 2 * Math.round(x / 2);
}

/** @param divisor is positive */
export function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  const truncated = dividend / divisor;
  const remainder = dividend - truncated * divisor;
  const [away, twice] = remainder < 0n ? [truncated - 1n, -2n * remainder] : [truncated + 1n, 2n * remainder];
  switch (rounding) {
    case "halfToEven":
      return twice + (truncated & 1n) > divisor ? away : truncated;
    case "halfAwayFromZero":
      return twice >= divisor ? away : truncated;
    case "floor":
      return remainder < 0n ? away : truncated;
    case "ceil":
      return remainder > 0n ? away : truncated;
    case "trunc":
      return truncated;
  }
}

/** Below this a float still holds halves, and so can tell which integer is nearest. */
export const HOLDS_HALVES = 2 ** 52;

/** The nearest integer, half to even, or undefined where there is none of 64 bits. */
export function nearestProduct(a: number | bigint, b: number | bigint): Integer | undefined {
  const product = Number(a) * Number(b);
  if (Math.abs(product) < HOLDS_HALVES) return roundHalfEven(product) + 0;
  if (!Number.isFinite(product)) return undefined;
  const [[aAbove, aBelow], [bAbove, bBelow]] = [fractionOf(a), fractionOf(b)];
  return nearestOfFraction(aAbove * bAbove, aBelow * bBelow);
}

/** As `nearestProduct`. There is none for a divisor of zero. */
export function nearestQuotient(dividend: Integer, divisor: number | bigint): Integer | undefined {
  const quotient = Number(dividend) / Number(divisor);
  if (!Number.isFinite(quotient)) return undefined;
  const isNarrow = Math.abs(Number(dividend)) < HOLDS_HALVES && Math.abs(quotient) < HOLDS_HALVES;
  if (isNarrow || quotient === 0) return roundHalfEven(quotient) + 0;
  const [above, below] = fractionOf(divisor);
  return nearestOfFraction(BigInt(dividend) * below, above);
}

/** A finite number, exactly. The denominator is a power of two. */
export function fractionOf(value: number | bigint): [numerator: bigint, denominator: bigint] {
  if (typeof value === "bigint") return [value, 1n];
  let [scaled, bits] = [value, 0n];
  for (; !Number.isInteger(scaled); bits++) scaled *= 2;
  return [BigInt(scaled), 1n << bits];
}

function nearestOfFraction(above: bigint, below: bigint): Integer | undefined {
  const sign = below < 0n ? -1n : 1n;
  const nearest = roundedQuotient(above * sign, below * sign, "halfToEven");
  return fitsI64(nearest) ? toInteger(nearest) : undefined;
}
