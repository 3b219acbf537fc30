import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts } from "../../columns/scratch.js";
import { sortIntoBuckets } from "../buckets.js";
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
  const { length } = rows;
  const rowBits = bitsFor(length);
  const codeBits = bitsFor(codes.span);
  const items = scratchInts(length);
  if (codeBits <= Math.min(rowBits, WIDEST_SINGLE_PASS)) {
    const ends = sortIntoBuckets(codes.values, codes.span, fillWithPositions(items), rows);
    for (let code = 0; code < ends.length && ends[code] < length; code++) changes[ends[code]] = 1;
    changes[0] = 1;
    return true;
  }
  const bits = Math.min(codeBits, sortableBits(length));
  const highBits = Math.min(bits >> 1, 32 - rowBits);
  const lowBits = bits - highBits;
  const digits = scratchInts(length);
  readLowDigits(codes.values, codeBits - bits, lowBits, rowBits, digits, items);
  const lowEnds = sortIntoBuckets(digits, 1 << lowBits, items, rows);
  readHighDigits(rows, lowEnds, scratchInts(1 << highBits).fill(-1), rowBits, digits, items);
  sortIntoBuckets(digits, 1 << highBits, items, rows);
  takeChanges(rows, changes);
  return bits === codeBits;
}

/** A row's number leaves room in its item for its high digit, which is all that the second pass needs. */
function readLowDigits(
  codes: Int32Array,
  droppedBits: number,
  lowBits: number,
  rowBits: number,
  digits: Int32Array,
  items: Int32Array,
): void {
  const mask = (1 << lowBits) - 1;
  for (let row = 0; row < codes.length; row++) {
    const key = codes[row] >>> droppedBits;
    digits[row] = key & mask;
    items[row] = ((key >> lowBits) << rowBits) | row;
  }
}

/** Each item is now a row's number, with the top bit set if it is the first with both of its digits. */
function readHighDigits(
  packed: Int32Array,
  lowEnds: Int32Array,
  lastLows: Int32Array,
  rowBits: number,
  digits: Int32Array,
  items: Int32Array,
): void {
  const mask = ~(-1 << rowBits);
  for (let low = 0, i = 0; low < lowEnds.length; low++) {
    for (const end = lowEnds[low]; i < end; i++) {
      const word = packed[i];
      const high = (digits[i] = (word >>> rowBits) | 0);
      // The low digits only rise, so the difference is negative just where this one is new.
      items[i] = (word & mask) | ((lastLows[high] - low) & (1 << 31));
      lastLows[high] = low;
    }
  }
}

function takeChanges(rows: Int32Array, changes: Uint8Array): void {
  for (let i = 0; i < rows.length; i++) {
    const item = rows[i];
    changes[i] = item >>> 31;
    rows[i] = item & 0x7fff_ffff;
  }
}
