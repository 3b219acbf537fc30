import type { Column } from "../../columns/column.js";
import { wordsOf } from "../../columns/words.js";
import { asNumbers, numbersOf } from "../numbers.js";
import type { SortSpace } from "./radix.js";

/** Writes a signed word of the key of each row from `start` up to `end`, or gives false if all would be equal. */
export type Word = (space: SortSpace, start: number, end: number) => boolean;

/** The high and the low word of a 64-bit key, read from the column when rows tie. */
export function exactWords(column: Column, descending: boolean): Word[] {
  const { values, validity } = asNumbers(column);
  const isWide = values instanceof BigInt64Array;
  const words = wordsOf(isWide ? values : numbersOf(column));
  const flip = descending ? -1 : 0;
  return [true, false].map((isHigh) => ({ rows, keys }, start, end) => {
    // The rough code has parted null rows from the others already.
    if (validity?.[rows[start]] === 0 || areEqual(words, rows, start, end)) return false;
    for (let i = start; i < end; i++) {
      const low = words[2 * rows[i]];
      const high = words[2 * rows[i] + 1];
      keys[i] = (isWide ? (isHigh ? high : low ^ (1 << 31)) : floatWord(low, high, isHigh)) ^ flip;
    }
    return true;
  });
}

/** Most ties are repeats of one value. This loop has no branch, so its cache misses overlap. */
function areEqual(words: Int32Array, rows: Int32Array, start: number, end: number): boolean {
  const low = words[rows[start] << 1];
  const high = words[(rows[start] << 1) | 1];
  let differences = 0;
  for (let i = start + 1; i < end; i++)
    differences |= (words[rows[i] << 1] ^ low) | (words[(rows[i] << 1) | 1] ^ high);
  return differences === 0;
}

/** A float's bits order as an integer's do, once a negative one's magnitude is inverted. */
function floatWord(low: number, high: number, isHigh: boolean): number {
  const magnitude = high & 0x7fff_ffff;
  const isNaN = magnitude >= 0x7ff0_0000 && (magnitude > 0x7ff0_0000 || low !== 0);
  if (isNaN) return 0x7ff0_0001;
  const sign = (magnitude | low) === 0 ? 0 : high >> 31;
  return (isHigh ? magnitude : low ^ (1 << 31)) ^ sign;
}
