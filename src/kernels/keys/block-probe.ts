/**
 * The first look into a hash table, for a block of rows. `find` writes the id in each key's home slot, and
 * `misses` lists the rows for which that is not their key. Neither has a branch, so cache misses overlap.
 */
import { hashPair, TABLE_SEED } from "./hash.js";

/** The rows from `start` up to `end`, and their ids. */
export interface Block {
  readonly ids: Int32Array;
  readonly start: number;
  readonly end: number;
}

export function findNarrow(
  words: Int32Array,
  slots: Int32Array,
  shift: number,
  { ids, start, end }: Block,
): void {
  const seed = TABLE_SEED | 0;
  for (let row = start; row < end; row++) ids[row] = slots[hashPair(words[row], 0, seed) >>> shift];
}

export function findWide(
  words: Int32Array,
  slots: Int32Array,
  shift: number,
  { ids, start, end }: Block,
): void {
  const seed = TABLE_SEED | 0;
  for (let row = start; row < end; row++) {
    ids[row] = slots[hashPair(words[row << 1], words[(row << 1) | 1], seed) >>> shift];
  }
}

/** `entries` holds the key of id `i` at `i + 1`, so that an empty slot's -1 can be looked up too. */
export function narrowMisses(
  keys: Int32Array,
  entries: Int32Array,
  { ids, start, end }: Block,
  rows: Int32Array,
): number {
  let count = 0;
  for (let row = start; row < end; row++) {
    const id = ids[row];
    rows[count] = row;
    count = (count + (+(entries[(id + 1) | 0] !== keys[row]) | (id >>> 31))) | 0;
  }
  return count;
}

/**
 * Two words compare at once as a float. That cannot tell 0 from -0, and finds no NaN equal, so those count
 * as misses; and so does an empty slot, whose entry is NaN.
 */
export function wideMisses(
  keys: Float64Array,
  entries: Float64Array,
  { ids, start, end }: Block,
  rows: Int32Array,
): number {
  let count = 0;
  for (let row = start; row < end; row++) {
    const key = keys[row];
    rows[count] = row;
    count = (count + (+(entries[(ids[row] + 1) | 0] !== key) | +(key === 0))) | 0;
  }
  return count;
}

/** Makes null rows look like keys that were not found. */
export function hideNulls(validity: Uint8Array, { ids, start, end }: Block): void {
  for (let row = start; row < end; row++) ids[row] |= validity[row] - 1;
}
