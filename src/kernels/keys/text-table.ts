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

const BLOCK = 128;

/**
 * For each text, where it first occurs, in scratch memory. Unlike a Map, the table has no limit on its entries.
 * Texts go a block at a time, and a short first loop touches the strings, or the slots, so that their cache misses overlap.
 */
export function firstOccurrences(texts: readonly string[]): Int32Array {
  const firsts = scratchInts(texts.length);
  // A slot is the position of a text, or -1, and then its hash.
  const slots = scratchInts(4 << bitsFor(texts.length)).fill(-1);
  const hashes = scratchInts(BLOCK);
  for (let start = 0; start < texts.length; start += BLOCK) {
    const count = Math.min(BLOCK, texts.length - start);
    hashBlock(texts, start, count, hashes);
    matchBlock(texts, start, count, hashes, slots, firsts);
  }
  return firsts;
}

function hashBlock(texts: readonly string[], start: number, count: number, hashes: Int32Array): void {
  for (let i = 0; i < count; i++) hashes[i] = texts[start + i].length;
  for (let i = 0; i < count; i++) hashes[i] = hashText(texts[start + i], TABLE_SEED ^ hashes[i]);
}

function matchBlock(
  texts: readonly string[],
  start: number,
  count: number,
  hashes: Int32Array,
  slots: Int32Array,
  firsts: Int32Array,
): void {
  const mask = slots.length - 2;
  for (let i = 0; i < count; i++) firsts[start + i] = slots[hashes[i] & mask];
  for (let i = 0; i < count; i++) {
    const hash = hashes[i];
    let at = hash & mask;
    while (slots[at] >= 0 && (slots[at + 1] !== hash || texts[slots[at]] !== texts[start + i])) {
      at = (at + 2) & mask;
    }
    if (slots[at] < 0) {
      slots[at] = start + i;
      slots[at + 1] = hash;
    }
    firsts[start + i] = slots[at];
  }
}
