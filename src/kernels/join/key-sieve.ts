import type { Accelerators } from "../../columns/accelerators.js";
import type { Column, IntColumn } from "../../columns/column.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import { wordsOf } from "../../columns/words.js";
import { joinRows } from "../join-rows.js";
import { hashPair } from "../keys/hash.js";
import { bigIntegersOf, numbersOf } from "../numbers.js";
import { rangeOf } from "./code-keys.js";
import { addKeys, exactBitmap, hashedBitmap, rowsInBitmap } from "./key-bitmap.js";

/**
 * Gives the rows of a column that may match one of some keys, in scratch memory. It keeps every row that does, and
 * may keep a few others. Rows of equal value are kept or dropped alike, in every run.
 */
export type KeySieve = (column: Column) => Int32Array;

/** A bitmap of this range fits in the cache, however few keys it has. */
const CACHED_RANGE = 1 << 23;

/** @param target the sieve is for columns that are taken from this one */
export function keySieve(keys: Column, target: Column, accelerators: Accelerators): KeySieve {
  if (keys.storage !== "int" || target.storage !== "int") {
    return (column) =>
      joinRows("semi", [column], [keys], column.length, keys.length, () => {}, accelerators).left;
  }
  const range = rangeOf(keys, target);
  const areNarrow = keys.values instanceof Int32Array && target.values instanceof Int32Array;
  const isDense =
    areNarrow && range <= Math.min(Math.max(CACHED_RANGE, 32 * keys.length), 64 * target.length, 2 ** 31);
  const bitmap = isDense ? exactBitmap(range, (words) => new Int32Array(words)) : hashedBitmap(keys.length);
  const areWide = keys.values instanceof BigInt64Array || target.values instanceof BigInt64Array;
  const wordEach = (column: Column): Int32Array =>
    areNarrow
      ? ((column as IntColumn).values as Int32Array)
      : folded(wordsOf(areWide ? bigIntegersOf(column) : numbersOf(column)));
  withScratch(() => addKeys(bitmap, wordEach(keys), keys.validity));
  return (column) => rowsInBitmap(bitmap, wordEach(column), column.validity, accelerators);
}

/** Each pair of words as one. The seed is fixed, since a bitmap has no chains for hostile keys to lengthen. */
function folded(words: Int32Array): Int32Array {
  const hashes = scratchInts(words.length / 2);
  for (let row = 0; row < hashes.length; row++) hashes[row] = hashPair(words[2 * row], words[2 * row + 1], 0);
  return hashes;
}
