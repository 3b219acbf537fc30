export function roundHalfEven(x: number): number {
  // Adding 1.5 * 2^52 leaves no bits for a fraction, so the processor does the rounding, half to even.
  if (Math.abs(x) < 2 ** 51) return x + 1.5 * 2 ** 52 - 1.5 * 2 ** 52 || x * 0;
  return Number.isInteger(x) ? x : 2 * Math.round(x / 2);
}

/** Rounds to a multiple of 1 / `scale`. */
export function roundToScale(x: number, scale: number): number {
  const rounded = roundHalfEven(x * scale) / scale;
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
