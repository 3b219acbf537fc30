import { roundHalfEven } from "../../core/rounding.js";

/** Rounds to a multiple of 1 / `scale`. */
export function roundToScale(x: number, scale: number): number {
  const rounded = roundHalfEven(x * scale) / scale;
  return Number.isFinite(rounded) ? rounded : x;
}

export function roundHalfAway(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

/** As `roundToScale`, with halves going away from zero. */
export function roundAwayToScale(x: number, scale: number): number {
  const rounded = roundHalfAway(x * scale) / scale;
  return Number.isFinite(rounded) ? rounded : x;
}

/** IEEE's `pow`. JavaScript's gives NaN for `1 ** NaN` and `(-1) ** Infinity`. */
export function powerOfFloat(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

/** By repeated squaring, which unlike `**` is exact whenever the result is a safe integer. */
export function powerOfSafe(base: number, exponent: number): number {
  let result = 1;
  for (let square = base, left = exponent; left > 0; square *= square, left = Math.floor(left / 2)) {
    if (left & 1) result *= square;
  }
  return result + 0;
}

/** Exact if the result fits 64 bits, and otherwise some integer that does not. */
export function powerOfWide(base: bigint, exponent: bigint): bigint {
  return base ** (exponent > 64n ? 64n + (exponent & 1n) : exponent);
}
