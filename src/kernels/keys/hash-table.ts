import { scratchInts } from "../../columns/scratch.js";
import { bitsFor, hashPair, TABLE_SEED } from "./hash.js";

/**
 * Open addressing in one typed array. A slot holds its id plus 1, then its key of one or two words,
 * so a look-up touches one cache line, and nothing limits the number of keys but memory.
 */
interface Table {
  slots: Int32Array;
  bits: number;
  /** The ids given out so far. */
  count: number;
  nullId: number;
}

const FIRST_BITS = 12;

/** Numbers keys of `width` words by first appearance, into `ids`. Null is one key. Gives how many there are. */
export function numberByHash(
  words: Int32Array,
  width: 1 | 2,
  validity: Uint8Array | null,
  ids: Int32Array,
): number {
  const enough = bitsFor(ids.length + 1) + 1;
  const bits = Math.min(FIRST_BITS, enough);
  const table = { slots: emptySlots(bits, width), bits, count: 0, nullId: -1 };
  let row = 0;
  while ((row = insertUntilHalfFull(table, words, width, validity, ids, row)) < ids.length) {
    grow(table, width, Math.min(table.bits + 2, enough));
  }
  return table.count;
}

function emptySlots(bits: number, width: number): Int32Array {
  return scratchInts((width + 1) * 2 ** bits).fill(0);
}

/** Gives the row at which it stopped. Growing is left to the caller, so that the table is constant in this loop. */
function insertUntilHalfFull(
  table: Table,
  words: Int32Array,
  width: number,
  validity: Uint8Array | null,
  ids: Int32Array,
  start: number,
): number {
  const { slots, bits } = table;
  const stride = width + 1;
  const limit = 1 << (bits - 1);
  const seed = TABLE_SEED | 0;
  let row = start;
  for (; row < ids.length && table.count < limit; row++) {
    if (validity !== null && validity[row] === 0) {
      if (table.nullId === -1) table.nullId = table.count++;
      ids[row] = table.nullId;
      continue;
    }
    const low = words[row * width];
    const high = words[row * width + width - 1];
    let at = (hashPair(low, high, seed) >>> (32 - bits)) * stride;
    while (slots[at] !== 0 && (slots[at + 1] !== low || slots[at + width] !== high)) {
      at += stride;
      if (at === slots.length) at = 0;
    }
    if (slots[at] === 0) {
      slots[at] = ++table.count;
      slots[at + 1] = low;
      slots[at + width] = high;
    }
    ids[row] = slots[at] - 1;
  }
  return row;
}

function grow(table: Table, width: number, bits: number): void {
  const old = table.slots;
  const slots = emptySlots(bits, width);
  const stride = width + 1;
  table.slots = slots;
  table.bits = bits;
  for (let from = 0; from < old.length; from += stride) {
    if (old[from] === 0) continue;
    let to = (hashPair(old[from + 1], old[from + width], TABLE_SEED) >>> (32 - bits)) * stride;
    while (slots[to] !== 0) to = (to + stride) % slots.length;
    for (let word = 0; word < stride; word++) slots[to + word] = old[from + word];
  }
}
