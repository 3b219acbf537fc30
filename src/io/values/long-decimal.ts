/** Every power of ten that a float holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Any integer of this many digits is exact as a float. */
export const EXACT_DIGITS = 15;

/** Any integer of this many digits fits in 32 bits. */
export const SMALL_DIGITS = 9;

const MOST_DIGITS = 19;
const ZERO = 0x30;
const MARGIN = 2 ** -40;

/**
 * The float nearest to the digits from `start` to `end`, of which the last `decimals` follow a decimal mark.
 * It divides in twice a float's precision, which is several times quicker than making a string for `Number`.
 * Gives NaN when there are too many digits, or the result is too near the middle of two floats to be sure.
 */
export function longDecimal(bytes: Uint8Array, start: number, end: number, decimals: number): number {
  let at = start;
  while (at < end && bytes[at] <= ZERO) at++;
  // Digits gather in 32 bits, which is quicker than in a float, and move to `head` up to EXACT_DIGITS.
  let head = 0;
  let tail = 0;
  let digits = 0;
  let tailDigits = 0;
  for (; at < end; at++) {
    if (bytes[at] < ZERO) continue;
    tail = (tail * 10 + bytes[at] - ZERO) | 0;
    tailDigits++;
    if (++digits === SMALL_DIGITS || digits === EXACT_DIGITS) {
      head = head * POWERS_OF_TEN[tailDigits] + tail;
      tail = tailDigits = 0;
    }
  }
  if (digits > MOST_DIGITS || decimals >= POWERS_OF_TEN.length) return NaN;
  const divisor = POWERS_OF_TEN[decimals];
  if (digits <= EXACT_DIGITS) return (head * POWERS_OF_TEN[tailDigits] + tail) / divisor;
  const high = head * POWERS_OF_TEN[tailDigits];
  const low = productError(head, POWERS_OF_TEN[tailDigits]) + tail;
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
