import { scratchInts } from "../../columns/scratch.js";
import type { Codes } from "../keys/codes.js";
import { bitsFor } from "../keys/hash.js";

/** Past this many bits, two passes with small tables beat one with a large table. */
const WIDEST_SINGLE_PASS = 17;
/** So wide a digit is slow to place by, but in a very long column ties would cost more. */
const WIDEST_DIGIT = 20;

/** How many bits of a code `sortByTopBits` can use: enough that few of `length` evenly spread rows tie. */
export function sortableBits(length: number): number {
  const rowBits = bitsFor(length);
  return Math.min(rowBits + 5, WIDEST_DIGIT + 32 - rowBits);
}

/**
 * Sorts all rows by the top bits of their codes, in one or two counting passes that each move a single
 * word for a row. It fills `rows`, and marks in `changes` where those bits change. Gives whether it used every bit.
 */
export function sortByTopBits(codes: Codes, rows: Int32Array, changes: Uint8Array): boolean {
  const rowBits = bitsFor(rows.length);
  const codeBits = bitsFor(codes.span);
  if (codeBits <= Math.min(rowBits, WIDEST_SINGLE_PASS)) {
    sortInOnePass(codes, rows, changes);
    return true;
  }
  const bits = Math.min(codeBits, sortableBits(rows.length));
  const highBits = Math.min(bits >> 1, 32 - rowBits);
  const lows = scratchInts(1 << (bits - highBits)).fill(0);
  const highs = scratchInts(1 << highBits).fill(0);
  const digits = { dropped: codeBits - bits, lowBits: bits - highBits, rowBits, lows, highs };
  countDigits(codes, digits);
  sizesToStarts(lows, 0, lows.length, 0);
  sizesToStarts(highs, 0, highs.length, 0);
  placeByHighDigit(placeByLowDigit(codes, digits), digits, rows, changes);
  return bits === codeBits;
}

/** Turns the sizes of buckets into the places where they begin, the first at `start`. */
export function sizesToStarts(table: Int32Array, from: number, to: number, start: number): void {
  for (let bucket = from, next = start; bucket < to; bucket++) {
    const size = table[bucket];
    table[bucket] = next;
    next += size;
  }
}

function sortInOnePass({ values, span }: Codes, rows: Int32Array, changes: Uint8Array): void {
  const next = scratchInts(span).fill(0);
  for (let row = 0; row < values.length; row++) next[values[row]]++;
  sizesToStarts(next, 0, span, 0);
  for (let code = 0; code < span && next[code] < rows.length; code++) changes[next[code]] = 1;
  for (let row = 0; row < values.length; row++) rows[next[values[row]]++] = row;
}

/** A code is a high digit, a low digit and some dropped bits. Each digit has a table of buckets. */
interface Digits {
  readonly dropped: number;
  readonly lowBits: number;
  readonly rowBits: number;
  readonly lows: Int32Array;
  readonly highs: Int32Array;
}

function countDigits({ values }: Codes, { dropped, lowBits, lows, highs }: Digits): void {
  const mask = (1 << lowBits) - 1;
  for (let row = 0; row < values.length; row++) {
    const key = values[row] >>> dropped;
    lows[key & mask]++;
    highs[key >> lowBits]++;
  }
}

/** A row's number leaves room in its word for its high digit, which is all that the second pass needs. */
function placeByLowDigit({ values }: Codes, { dropped, lowBits, rowBits, lows }: Digits): Int32Array {
  const packed = scratchInts(values.length);
  const mask = (1 << lowBits) - 1;
  for (let row = 0; row < values.length; row++) {
    const key = values[row] >>> dropped;
    packed[lows[key & mask]++] = ((key >> lowBits) << rowBits) | row;
  }
  return packed;
}

function placeByHighDigit(
  packed: Int32Array,
  { rowBits, lows, highs }: Digits,
  rows: Int32Array,
  changes: Uint8Array,
): void {
  const lastLows = scratchInts(highs.length).fill(-1);
  const mask = ~(-1 << rowBits);
  changes.fill(1);
  for (let low = 0, i = 0; low < lows.length; low++) {
    for (const end = lows[low]; i < end; i++) {
      const word = packed[i];
      const high = (word >>> rowBits) | 0;
      const to = highs[high]++;
      rows[to] = word & mask;
      if (lastLows[high] === low) changes[to] = 0;
      lastLows[high] = low;
    }
  }
}
