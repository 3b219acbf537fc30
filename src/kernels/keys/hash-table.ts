import { scratchInts } from "../../columns/scratch.js";
import { bitsFor, hashPair, TABLE_SEED } from "./hash.js";

/** Keys of one or two words each, and the ids to fill in. */
interface Keys {
  readonly words: Int32Array;
  readonly width: number;
  readonly validity: Uint8Array | null;
  readonly ids: Int32Array;
}

/**
 * Open addressing in one typed array. A slot holds its id plus 1, then its key, so a look-up touches one
 * cache line, and nothing limits the number of keys but memory.
 */
interface Table {
  slots: Int32Array;
  bits: number;
  /** The ids given out so far. */
  count: number;
  nullId: number;
}

const BLOCK = 256;
const FIRST_BITS = 12;
/** Up to this size a table sits in the cache, and is kept sparse so that few keys collide. */
const SPARSE_BITS = 16;

const misses = new Int32Array(BLOCK);

/**
 * Numbers keys of `width` words by first appearance, into `ids`. Null is one key. Gives how many there are.
 *
 * Rows go a block at a time. A first loop without branches settles those whose key is in its home slot,
 * and so lets their cache misses overlap; a second probes and inserts for the rest, in order.
 */
export function numberByHash(
  words: Int32Array,
  width: 1 | 2,
  validity: Uint8Array | null,
  ids: Int32Array,
): number {
  const keys = { words, width, validity, ids };
  const enough = bitsFor(ids.length) + 1;
  const bits = Math.min(FIRST_BITS, enough + 1);
  const table = { slots: emptySlots(bits, width), bits, count: 0, nullId: -1 };
  for (let start = 0; start < ids.length; start += BLOCK) {
    const limit = 1 << (table.bits - (table.bits > SPARSE_BITS ? 1 : 3));
    if (table.count > limit && table.bits < enough) grow(table, width, Math.min(table.bits + 2, enough));
    settleMisses(table, keys, lookAtHome(table, keys, start, Math.min(start + BLOCK, ids.length)));
  }
  return table.count;
}

function emptySlots(bits: number, width: number): Int32Array {
  return scratchInts((width + 1) * 2 ** bits).fill(0);
}

/** Lists in `misses` the rows that it could not settle, and gives how many they are. */
function lookAtHome(
  { slots, bits }: Table,
  { words, width, validity, ids }: Keys,
  start: number,
  end: number,
): number {
  const seed = TABLE_SEED | 0;
  const rest = misses;
  let missed = 0;
  for (let row = start, word = start * width; row < end; row++, word += width) {
    const low = words[word];
    const high = words[(word + width - 1) | 0];
    const at = Math.imul(hashPair(low, high, seed) >>> (32 - bits), width + 1);
    const id = (slots[at] - 1) | 0;
    let differs = (slots[(at + 1) | 0] ^ low) | (slots[(at + width) | 0] ^ high);
    if (validity !== null) differs |= validity[row] ^ 1;
    ids[row] = id;
    rest[missed] = row;
    missed = (missed + ((differs | (0 - differs) | id) >>> 31)) | 0;
  }
  return missed;
}

function settleMisses(table: Table, { words, width, validity, ids }: Keys, missed: number): void {
  const { slots, bits } = table;
  const seed = TABLE_SEED | 0;
  const rest = misses;
  for (let i = 0; i < missed; i++) {
    const row = rest[i];
    if (validity !== null && validity[row] === 0) {
      if (table.nullId === -1) table.nullId = table.count++;
      ids[row] = table.nullId;
      continue;
    }
    const low = words[row * width];
    const high = words[row * width + width - 1];
    let at = Math.imul(hashPair(low, high, seed) >>> (32 - bits), width + 1);
    while (slots[at] !== 0 && (slots[at + 1] !== low || slots[at + width] !== high)) {
      at += width + 1;
      if (at === slots.length) at = 0;
    }
    if (slots[at] === 0) {
      slots[at] = ++table.count;
      slots[at + 1] = low;
      slots[at + width] = high;
    }
    ids[row] = slots[at] - 1;
  }
}

/** Slots go by the top bits of the hash, so keys keep their order and the new table fills from start to end. */
function grow(table: Table, width: number, bits: number): void {
  const old = table.slots;
  const slots = emptySlots(bits, width);
  const stride = width + 1;
  table.slots = slots;
  table.bits = bits;
  for (let from = 0; from < old.length; from += stride) {
    if (old[from] === 0) continue;
    let to = (hashPair(old[from + 1], old[from + width], TABLE_SEED) >>> (32 - bits)) * stride;
    while (slots[to] !== 0) to = to + stride === slots.length ? 0 : to + stride;
    slots[to] = old[from];
    slots[to + 1] = old[from + 1];
    slots[to + width] = old[from + width];
  }
}
