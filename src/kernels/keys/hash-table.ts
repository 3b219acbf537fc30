import { scratchInts } from "../../columns/scratch.js";
import { findNarrow, findWide, hideNulls, narrowMisses, wideMisses } from "./block-probe.js";
import { bitsFor, hashPair, TABLE_SEED } from "./hash.js";

const BLOCK = 1024;
const FIRST_BITS = 13;
/** Up to this size a table costs little room, and is kept sparse so that few keys collide. */
const SPARSE_BITS = 16;

const NONE = new Int32Array(0);
const missedRows = new Int32Array(BLOCK);

/**
 * Numbers keys of one or two words by first appearance, in scratch memory. It is open addressing in typed
 * arrays, so only memory limits the number of keys. A slot holds just an id, or -1, and the keys lie packed
 * in the order of their ids: that keeps the most of both in the cache.
 */
export class HashTable {
  /** How many ids it has given out. */
  count = 0;
  /** 1 for keys of two words and 0 for keys of one, so that `row << wide` is a row's first word. */
  private readonly wide: number;
  private nullId = -1;
  private bits = 0;
  private slots: Int32Array = NONE;
  /** The keys, after a first one that stands for an empty slot. */
  private entries: Int32Array = NONE;

  constructor(width: 1 | 2) {
    this.wide = width - 1;
  }

  /** Writes each row's id, and gives new keys the next ones. Null is one key. A table is filled only once. */
  insert(words: Int32Array, validity: Uint8Array | null, ids: Int32Array): void {
    const enough = bitsFor(ids.length) + 1;
    this.resize(Math.min(FIRST_BITS, enough + 2));
    for (let start = 0; start < ids.length; start += BLOCK) {
      const { bits, count } = this;
      if (bits < enough && count > 1 << (bits - (bits > SPARSE_BITS ? 1 : 3))) {
        // Among n draws from d keys, about n^2 / 2d are repeats: that gives a guess at the size to come.
        const guess = Math.min(start ** 2 / (2 * (start - count)), 2 ** (bits + 3));
        this.resize(Math.min(Math.max(bitsFor(guess * 1.2), bits) + 1, enough));
      }
      this.settle(words, validity, ids, this.probe(words, validity, ids, start), true);
    }
  }

  /** Writes each row's id, or -1 for a null or a key that the table lacks. */
  lookUp(words: Int32Array, validity: Uint8Array | null, ids: Int32Array): void {
    for (let start = 0; start < ids.length; start += BLOCK) {
      this.settle(words, validity, ids, this.probe(words, validity, ids, start), false);
    }
  }

  /** Settles the rows of a block whose key is in its home slot. Gives how many it left in `missedRows`. */
  private probe(words: Int32Array, validity: Uint8Array | null, ids: Int32Array, start: number): number {
    const block = { ids, start, end: Math.min(start + BLOCK, ids.length) };
    (this.wide ? findWide : findNarrow)(words, this.slots, 32 - this.bits, block);
    if (validity !== null) hideNulls(validity, block);
    return this.wide
      ? wideMisses(floatsOf(words), floatsOf(this.entries), block, missedRows)
      : narrowMisses(words, this.entries, block, missedRows);
  }

  private settle(
    words: Int32Array,
    validity: Uint8Array | null,
    ids: Int32Array,
    missed: number,
    inserts: boolean,
  ): void {
    const { slots, entries, wide } = this;
    const rows = missedRows;
    const shift = 32 - this.bits;
    const seed = TABLE_SEED | 0;
    for (let i = 0; i < missed; i++) {
      const row = rows[i];
      if (validity !== null && validity[row] === 0) {
        if (inserts) ids[row] = this.nullId < 0 ? (this.nullId = this.count++) : this.nullId;
        continue;
      }
      const low = words[row << wide];
      const high = words[(row << wide) | wide];
      let slot = hashPair(low, high & -wide, seed) >>> shift;
      let id = slots[slot];
      while (id >= 0 && (entries[(id + 1) << wide] !== low || entries[((id + 1) << wide) | wide] !== high)) {
        slot = (slot + 1) & (slots.length - 1);
        id = slots[slot];
      }
      if (id < 0 && inserts) {
        slots[slot] = id = this.count++;
        entries[(id + 1) << wide] = low;
        entries[((id + 1) << wide) | wide] = high;
      }
      ids[row] = id;
    }
  }

  private resize(bits: number): void {
    const { wide, count, nullId } = this;
    const slots = scratchInts(2 ** bits).fill(-1);
    const entries = scratchInts((2 ** (bits - 1) + BLOCK + 1) << wide);
    entries.set(this.entries);
    entries.fill(-1, 0, 1 << wide);
    const seed = TABLE_SEED | 0;
    for (let id = 0; id < count; id++) {
      const at = (id + 1) << wide;
      let slot = hashPair(entries[at], entries[at | wide] & -wide, seed) >>> (32 - bits);
      while (slots[slot] >= 0) slot = (slot + 1) & (slots.length - 1);
      if (id !== nullId) slots[slot] = id;
    }
    this.slots = slots;
    this.entries = entries;
    this.bits = bits;
  }
}

function floatsOf(words: Int32Array): Float64Array {
  return new Float64Array(words.buffer, words.byteOffset, words.length >>> 1);
}

/** Numbers keys of `width` words by first appearance, into `ids`. Gives how many there are. */
export function numberByHash(
  words: Int32Array,
  width: 1 | 2,
  validity: Uint8Array | null,
  ids: Int32Array,
): number {
  const table = new HashTable(width);
  table.insert(words, validity, ids);
  return table.count;
}
