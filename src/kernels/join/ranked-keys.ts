import type { Accelerators, KeyBitmap } from "../../columns/accelerators.js";
import type { IntColumn } from "../../columns/column.js";
import { gatherInts } from "../../columns/gather.js";
import { scratchInts } from "../../columns/scratch.js";
import type { CodedKeys, CodedRows } from "./coded-keys.js";
import { addKeys, exactBitmap, rowsInBitmap } from "./key-bitmap.js";

/** Keys that fit 32 bits, or codes that stand for others. */
export type NarrowKeys = Pick<IntColumn, "validity"> & { readonly values: Int32Array };

/**
 * Codes keys with no hash table. The smaller side's keys go into a bitmap, which sieves the larger side, and a key's
 * code is its rank: the number of bits that are set before its own.
 *
 * @param range more than the difference between any two keys
 */
export function rankedKeys(
  left: NarrowKeys,
  right: NarrowKeys,
  range: number,
  accelerators: Accelerators,
): CodedKeys {
  const smaller = left.values.length < right.values.length ? left : right;
  const bitmap = addKeys(exactBitmap(range, scratchInts), smaller.values, smaller.validity);
  const ranks = scratchInts(bitmap.words.length);
  const span = rankWords(bitmap.words, ranks);
  function coded(side: NarrowKeys): CodedRows {
    const { values, validity } = side;
    const rows =
      side === smaller && validity === null ? null : rowsInBitmap(bitmap, values, validity, accelerators);
    const codes = scratchInts((rows ?? values).length);
    writeRanks(bitmap, ranks, rows === null ? values : gatherInts(values, rows, codes), codes);
    return { rows, codes };
  }
  return { left: coded(left), right: coded(right), span };
}

/** Writes how many bits are set before each word, and gives how many are set in all. */
function rankWords(words: Int32Array, ranks: Int32Array): number {
  let total = 0;
  for (let word = 0; word < words.length; word++) {
    ranks[word] = total;
    total += countBits(words[word]);
  }
  return total;
}

function writeRanks({ words }: KeyBitmap, ranks: Int32Array, keys: Int32Array, codes: Int32Array): void {
  const lastWord = words.length - 1;
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    const word = (key >> 5) & lastWord;
    codes[row] = ranks[word] + countBits(words[word] & ~(-1 << key));
  }
}

/** Adds neighbouring bits, then pairs, then fours; the multiplication adds the four bytes up in the top one. */
function countBits(word: number): number {
  const twos = (word - ((word >>> 1) & 0x5555_5555)) | 0;
  const fours = (twos & 0x3333_3333) + ((twos >>> 2) & 0x3333_3333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f_0f0f, 0x0101_0101) >>> 24;
}
