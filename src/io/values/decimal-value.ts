/** Every power of ten that a float holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Any integer of this many digits is exact as a float. */
export const EXACT_DIGITS = 15;

/** Any integer of this many digits fits in 32 bits. */
const SMALL_DIGITS = 9;

const MARGIN = 2 ** -40;

/**
 * The float nearest to a `whole` part of `wholeDigits` digits and the decimals from `start` to `end`.
 * Gives NaN if they are not all digits, or if only `Number` can be sure of the result.
 */
export function decimalValue(
  whole: number,
  wholeDigits: number,
  bytes: Uint8Array,
  start: number,
  end: number,
): number {
  const decimals = end - start;
  const headEnd = Math.min(end, start + EXACT_DIGITS - wholeDigits);
  if (end - headEnd > SMALL_DIGITS || decimals >= POWERS_OF_TEN.length) return NaN;
  let head = whole;
  for (let at = start; at < headEnd; at += SMALL_DIGITS) {
    const stop = Math.min(headEnd, at + SMALL_DIGITS);
    head = head * POWERS_OF_TEN[stop - at] + smallInteger(bytes, at, stop);
  }
  if (headEnd === end) return head / POWERS_OF_TEN[decimals];
  return preciseQuotient(
    head,
    POWERS_OF_TEN[end - headEnd],
    smallInteger(bytes, headEnd, end),
    POWERS_OF_TEN[decimals],
  );
}

function smallInteger(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - 0x30;
    if (digit >>> 0 > 9) return NaN;
    value = (Math.imul(value, 10) + digit) | 0;
  }
  return value;
}

/**
 * `(head * scale + tail) / divisor` in twice a float's precision, which is several times quicker than making a
 * string for `Number`. Gives NaN when the result is too near the middle of two floats to round with certainty.
 */
function preciseQuotient(head: number, scale: number, tail: number, divisor: number): number {
  const high = head * scale;
  const low = productError(head, scale) + tail;
  const quotient = high / divisor;
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  const result = quotient + correction * (1 - MARGIN);
  return result === quotient + correction * (1 + MARGIN) ? result : NaN;
}

/** Exactly what `a * b` loses to rounding (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}
