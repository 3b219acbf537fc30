import type { ListColumn } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Codes } from "./codes.js";

/** Drawn anew in each process, so that no input is slow every time. */
const SEED = (Math.random() * 2 ** 32) | 0;

/**
 * Codes that are equal exactly where lists are, in scratch memory.
 * @param items a code for each item, equal exactly where the items are
 */
export function listCodes({ offsets, length }: ListColumn, items: Int32Array): Codes {
  const bits = 33 - Math.clz32(length);
  // Each slot holds the first row that has some list.
  const slots = scratchInts(2 ** bits).fill(-1);
  const codes = scratchInts(length);
  let span = 0;
  for (let row = 0; row < length; row++) {
    let slot = hashOf(items, offsets[row], offsets[row + 1]) >>> (32 - bits);
    while (slots[slot] >= 0 && !isSameList(items, offsets, row, slots[slot])) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] < 0) slots[slot] = row;
    codes[row] = slots[slot] === row ? span++ : codes[slots[slot]];
  }
  return { values: codes, span: Math.max(span, 1) };
}

function hashOf(items: Int32Array, start: number, end: number): number {
  let hash = SEED + end - start;
  for (let item = start; item < end; item++) {
    hash = Math.imul(hash ^ items[item], 0x85eb_ca6b);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0x9e37_79b1);
}

function isSameList(items: Int32Array, offsets: Int32Array, a: number, b: number): boolean {
  const size = offsets[a + 1] - offsets[a];
  if (size !== offsets[b + 1] - offsets[b]) return false;
  for (let i = 0; i < size; i++) if (items[offsets[a] + i] !== items[offsets[b] + i]) return false;
  return true;
}
