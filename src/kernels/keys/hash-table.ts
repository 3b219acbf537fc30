import type { Accelerators } from "../../columns/accelerators.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { wordsOf } from "../../columns/words.js";
import type { Codes } from "./codes.js";
import { bitsFor, hashPair, TABLE_SEED } from "./hash.js";

const BLOCK = 1024;
const FIRST_SLOTS = 1 << 13;

/**
 * Numbers 64-bit keys from 1, in scratch memory. The table is open addressing in typed arrays,
 * so only memory limits the number of keys. A slot holds just a code, or 0, and the keys lie packed in the
 * order of their codes: that keeps the most of both in the cache.
 *
 * @param keys the bits of each key, which need not be those of a number
 * @param known how many rows may bring a new key. In later rows, a key that is not among theirs has code 0.
 */
export function hashedCodes(keys: Float64Array, known: number, accelerators: Accelerators): Codes {
  const values = scratchInts(keys.length);
  return {
    values,
    span: accelerators.numberKeys(keys, known, values) ?? numberInBlocks(keys, known, values),
  };
}

function numberInBlocks(keys: Float64Array, known: number, codes: Int32Array): number {
  const { length } = keys;
  const entries = scratchFloats(known + 1).fill(NaN, 0, 1);
  const mostSlots = 2 << bitsFor(length);
  let slots = scratchInts(Math.min(FIRST_SLOTS, 4 * mostSlots)).fill(0);
  let span = 1;
  for (let start = 0; start < length; start += BLOCK) {
    // A collision costs a mispredicted branch, so the table is kept under a quarter full.
    if (span > slots.length / 4 && slots.length < mostSlots) {
      slots = rehash(wordsOf(entries), span, Math.min(slots.length * 8, mostSlots));
    }
    const end = Math.min(start + BLOCK, length);
    guess(wordsOf(keys), slots, codes, start, end);
    span = settle(keys, entries, slots, codes, start, end, known, span);
  }
  return span;
}

/** Writes the code in each key's home slot. This loop has no branch, so its cache misses overlap. */
function guess(words: Int32Array, slots: Int32Array, codes: Int32Array, start: number, end: number): void {
  const shift = Math.clz32(slots.length - 1);
  const seed = TABLE_SEED | 0;
  let row = start;
  for (; row < start + (end & 3); row++)
    codes[row] = slots[hashPair(words[2 * row], words[2 * row + 1], seed) >>> shift];
  for (; row < end; row += 4) {
    const at = row << 1;
    codes[row] = slots[hashPair(words[at], words[at + 1], seed) >>> shift];
    codes[row + 1] = slots[hashPair(words[at + 2], words[at + 3], seed) >>> shift];
    codes[row + 2] = slots[hashPair(words[at + 4], words[at + 5], seed) >>> shift];
    codes[row + 3] = slots[hashPair(words[at + 6], words[at + 7], seed) >>> shift];
  }
}

/** Keeps each guess that was right, probes on from the others, and adds the keys that are new. Gives the next code. */
function settle(
  keys: Float64Array,
  entries: Float64Array,
  slots: Int32Array,
  codes: Int32Array,
  start: number,
  end: number,
  known: number,
  span: number,
): number {
  const [words, stored] = [wordsOf(keys), wordsOf(entries)];
  const mask = slots.length - 1;
  for (let row = start; row < end; row++) {
    // Both words compare at once as a float, but for 0 and -0. An empty slot's entry is NaN, which equals nothing.
    if (entries[codes[row]] === keys[row] && keys[row] !== 0) continue;
    const low = words[row << 1];
    const high = words[(row << 1) | 1];
    let slot = hashPair(low, high, TABLE_SEED) >>> Math.clz32(mask);
    let code: number;
    while ((code = slots[slot]) !== 0 && (stored[code << 1] !== low || stored[(code << 1) | 1] !== high)) {
      slot = (slot + 1) & mask;
    }
    if (code === 0 && row < known) {
      slots[slot] = code = span++;
      stored[code << 1] = low;
      stored[(code << 1) | 1] = high;
    }
    codes[row] = code;
  }
  return span;
}

function rehash(entries: Int32Array, span: number, size: number): Int32Array {
  const slots = scratchInts(size).fill(0);
  const mask = size - 1;
  for (let code = 1; code < span; code++) {
    let slot = hashPair(entries[code << 1], entries[(code << 1) | 1], TABLE_SEED) >>> Math.clz32(mask);
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = code;
  }
  return slots;
}
