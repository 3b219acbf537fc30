import type { Column } from "../../columns/column.js";
import { wordsOf } from "../../columns/words.js";
import { type NumberColumn, numbersOf } from "../numbers.js";
import type { SortSpace } from "./radix.js";

/** Writes a signed word of the key of each row from `start` up to `end`. */
export type Word = (space: SortSpace, start: number, end: number) => void;

/** The high and the low word of a 64-bit key, read from the column when rows tie. Null rows all get one value. */
export function exactWords(column: Column, descending: boolean): Word[] {
  const { values, validity } = column as NumberColumn;
  const isWide = values instanceof BigInt64Array;
  const words = wordsOf(isWide ? values : numbersOf(column));
  const flip = descending ? -1 : 0;
  return [true, false].map((isHigh) => ({ rows, keys }, start, end) => {
    for (let i = start; i < end; i++) {
      const row = rows[i];
      const low = words[2 * row];
      const high = words[2 * row + 1];
      const word = isWide ? (isHigh ? high : low ^ (1 << 31)) : floatWord(low, high, isHigh);
      keys[i] = validity !== null && validity[row] === 0 ? 0 : word ^ flip;
    }
  });
}

/** A float's bits order as an integer's do, once a negative one's magnitude is inverted. */
function floatWord(low: number, high: number, isHigh: boolean): number {
  const magnitude = high & 0x7fff_ffff;
  const isNaN = magnitude >= 0x7ff0_0000 && (magnitude > 0x7ff0_0000 || low !== 0);
  if (isNaN) return 0x7ff0_0001;
  const sign = (magnitude | low) === 0 ? 0 : high >> 31;
  return (isHigh ? magnitude : low ^ (1 << 31)) ^ sign;
}
