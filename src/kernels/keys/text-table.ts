import type { TextColumn } from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { gatherInts } from "../../columns/gather.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Codes } from "./codes.js";
import { bitsFor, hashText, TABLE_SEED } from "./hash.js";

/** Codes that are equal exactly where the texts are. They may be scratch memory. */
export function distinctTextCodes(column: TextColumn): Codes {
  if (column.distinct) return { values: column.values, span: column.dictionary.length };
  const { values, dictionary } = compactText(column);
  const firsts = firstOccurrences(dictionary);
  return { values: gatherInts(firsts, values, scratchInts(values.length)), span: dictionary.length };
}

/** For each text, where it first occurs. Unlike a Map, the table has no limit on its entries. */
function firstOccurrences(texts: readonly string[]): Int32Array {
  // These are hashes at first: in a loop of their own, the cache misses on the strings overlap.
  const firsts = scratchInts(texts.length);
  for (let i = 0; i < texts.length; i++) firsts[i] = hashText(texts[i], TABLE_SEED);
  // A slot is the position of a text, or -1, and then its hash.
  const slots = scratchInts(4 << bitsFor(texts.length)).fill(-1);
  const mask = slots.length - 2;
  for (let i = 0; i < texts.length; i++) {
    const hash = firsts[i];
    let at = hash & mask;
    while (slots[at] >= 0 && (slots[at + 1] !== hash || texts[slots[at]] !== texts[i])) at = (at + 2) & mask;
    if (slots[at] < 0) {
      slots[at] = i;
      slots[at + 1] = hash;
    }
    firsts[i] = slots[at];
  }
  return firsts;
}
