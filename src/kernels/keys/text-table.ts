import type { TextColumn } from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { gatherInts } from "../../columns/gather.js";
import { scratchInts } from "../../columns/scratch.js";
import { bitsFor, hashText, TABLE_SEED } from "./hash.js";

/** Codes, in scratch memory and below `span`, that are equal exactly where the texts are. */
export function distinctTextCodes(column: TextColumn): { values: Int32Array; span: number } {
  const { values, dictionary } = compactText(column);
  const firsts = firstOccurrences(dictionary);
  return { values: gatherInts(firsts, values, scratchInts(values.length)), span: dictionary.length };
}

/** For each text, where it first occurs. Unlike a Map, the table has no limit on its entries. */
function firstOccurrences(texts: readonly string[]): Int32Array {
  // Hashing comes first, so that the second loop is short enough for its cache misses to overlap.
  const hashes = scratchInts(texts.length);
  for (let i = 0; i < texts.length; i++) hashes[i] = hashText(texts[i], TABLE_SEED);
  return matchHashes(texts, hashes);
}

function matchHashes(texts: readonly string[], hashes: Int32Array): Int32Array {
  const firsts = scratchInts(texts.length);
  const slots = scratchInts(2 ** (bitsFor(texts.length) + 1)).fill(-1);
  const mask = slots.length - 1;
  for (let i = 0; i < texts.length; i++) {
    let at = hashes[i] & mask;
    let found = slots[at];
    while (found >= 0 && (hashes[found] !== hashes[i] || texts[found] !== texts[i])) {
      at = (at + 1) & mask;
      found = slots[at];
    }
    if (found < 0) slots[at] = found = i;
    firsts[i] = found;
  }
  return firsts;
}
