import { gatherInts } from "../../columns/gather.js";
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
 * Open addressing in typed arrays, so that nothing limits the number of keys but memory. A slot holds only
 * an entry's number, and the keys lie packed in the order of entry: that keeps the most of both in the cache.
 */
interface Table {
  /** An entry's number is its id plus 1, and 0 is an empty slot. */
  slots: Int32Array;
  entries: Int32Array;
  bits: number;
  count: number;
  nullEntry: number;
}

const BLOCK = 512;
const NONE = new Int32Array(0);
const FIRST_BITS = 13;
/** Up to this size a table costs little room, and is kept sparse so that few keys collide. */
const SPARSE_BITS = 16;

/** For the rows of a block: the slot of each, the entry found there, and those that this did not settle. */
const block = { homes: new Int32Array(BLOCK), found: new Int32Array(BLOCK), misses: new Int32Array(BLOCK) };

/**
 * Numbers keys of `width` words by first appearance, into `ids`. Null is one key. Gives how many there are.
 *
 * Rows go a block at a time. Short loops without branches settle those whose key is in its home slot, and
 * so let their cache misses overlap. A last loop probes and inserts for the rest, in order.
 */
export function numberByHash(
  words: Int32Array,
  width: 1 | 2,
  validity: Uint8Array | null,
  ids: Int32Array,
): number {
  const keys = { words, width, validity, ids };
  const enough = bitsFor(ids.length) + 1;
  const table = { slots: NONE, entries: NONE, bits: 0, count: 0, nullEntry: 0 };
  resize(table, width, Math.min(FIRST_BITS, enough + 2));
  for (let start = 0; start < ids.length; start += BLOCK) {
    const { bits, count } = table;
    if (bits < enough && count > 1 << (bits - (bits > SPARSE_BITS ? 1 : 3))) {
      resize(table, width, Math.min(nextBits(table, start), enough));
    }
    const length = Math.min(BLOCK, ids.length - start);
    findHomes(words, width, start, length, table.bits);
    gatherInts(table.slots, length < BLOCK ? block.homes.subarray(0, length) : block.homes, block.found);
    settleMisses(table, keys, start, settleHits(table.entries, keys, start, length));
  }
  return table.count;
}

/** Among `rows` draws from d keys, about rows^2 / 2d are repeats: that gives a guess at the size to come. */
function nextBits({ bits, count }: Table, rows: number): number {
  const guess = Math.min(rows ** 2 / (2 * (rows - count)), 2 ** (bits + 3));
  return Math.max(bitsFor(guess * 1.2) + 1, bits + 1);
}

function findHomes(words: Int32Array, width: number, start: number, length: number, bits: number): void {
  const { homes } = block;
  const seed = TABLE_SEED | 0;
  for (let i = 0, at = start * width; i < length; i++, at = (at + width) | 0) {
    homes[i] = hashPair(words[at], words[(at + width - 1) | 0], seed) >>> (32 - bits);
  }
}

/** Gives how many rows are left in `block.misses`. */
function settleHits(
  entries: Int32Array,
  { words, width, validity, ids }: Keys,
  start: number,
  length: number,
): number {
  const { found, misses } = block;
  const wide = width - 1;
  let missed = 0;
  for (let i = 0; i < length; i++) {
    const row = (start + i) | 0;
    const entry = found[i];
    let differs = entries[entry << wide] ^ words[row << wide];
    if (wide === 1) differs |= entries[(entry << 1) | 1] ^ words[(row << 1) | 1];
    if (validity !== null) differs |= validity[row] ^ 1;
    ids[row] = entry - 1;
    misses[missed] = i;
    missed = (missed + ((differs | (0 - differs) | (entry - 1)) >>> 31)) | 0;
  }
  return missed;
}

function settleMisses(
  table: Table,
  { words, width, validity, ids }: Keys,
  start: number,
  missed: number,
): void {
  const { slots, entries } = table;
  const { homes, misses } = block;
  const wide = width - 1;
  for (let i = 0; i < missed; i++) {
    const row = start + misses[i];
    if (validity !== null && validity[row] === 0) {
      ids[row] = (table.nullEntry ||= ++table.count) - 1;
      continue;
    }
    const low = words[row << wide];
    const high = words[(row << wide) | wide];
    let slot = homes[misses[i]];
    let entry = slots[slot];
    while (entry !== 0 && (entries[entry << wide] !== low || entries[(entry << wide) | wide] !== high)) {
      slot = (slot + 1) & (slots.length - 1);
      entry = slots[slot];
    }
    if (entry === 0) {
      slots[slot] = entry = ++table.count;
      entries[entry << wide] = low;
      entries[(entry << wide) | wide] = high;
    }
    ids[row] = entry - 1;
  }
}

function resize(table: Table, width: number, bits: number): void {
  const slots = scratchInts(2 ** bits).fill(0);
  const entries = scratchInts((2 ** (bits - 1) + BLOCK + 1) * width);
  entries.set(table.entries);
  Object.assign(table, { slots, entries, bits });
  const { count, nullEntry } = table;
  for (let start = 1; start <= count; start += BLOCK) {
    const length = Math.min(BLOCK, count + 1 - start);
    findHomes(entries, width, start, length, bits);
    for (let i = 0; i < length; i++) {
      let slot = block.homes[i];
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      if (start + i !== nullEntry) slots[slot] = start + i;
    }
  }
}
