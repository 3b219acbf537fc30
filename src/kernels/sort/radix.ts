import { sizesToStarts } from "../buckets.js";

/** Rows and their keys, which move together, and room to move the longest stretch of them through. */
export interface SortSpace {
  readonly rows: Int32Array;
  readonly keys: Int32Array;
  readonly spareRows: Int32Array;
  readonly spareKeys: Int32Array;
}

const LONGEST_INSERTION = 24;
const WIDEST_DIGIT = 12;

/** The bucket tables of a call and of those it is nested in, whose digits total 32 bits at most. */
const ends = new Int32Array(3 << WIDEST_DIGIT);

/**
 * Stable radix sort by signed keys, most significant digit first. Each digit is fitted to the range of
 * its own keys, so bits that they share cost nothing, and after one pass a bucket fits in the cache.
 */
export function radixSort(space: SortSpace, start: number, end: number, table = 0): void {
  const { keys } = space;
  if (end - start <= LONGEST_INSERTION) return insertionSort(keys, space.rows, start, end);

  let min = keys[start];
  let max = min;
  let descents = 0;
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    if (key < min) min = key;
    if (key > max) max = key;
    descents |= +(key < keys[i - 1]);
  }
  if (descents === 0) return;

  const rangeBits = 32 - Math.clz32(max - min);
  const shift = Math.max(rangeBits - Math.min(32 - Math.clz32(end - start), WIDEST_DIGIT), 0);
  const tableEnd = table + ((max - min) >>> shift) + 1;
  ends.fill(0, table, tableEnd);
  countDigits(keys, start, end, min, shift, table);
  sizesToStarts(ends, table, tableEnd);
  distribute(space, start, end, min, shift, table);
  copyBack(space, start, end);
  if (shift > 0) sortBuckets(space, start, table, tableEnd);
}

function countDigits(
  keys: Int32Array,
  start: number,
  end: number,
  min: number,
  shift: number,
  table: number,
): void {
  for (let i = start; i < end; i++) ends[(table + ((keys[i] - min) >>> shift)) | 0]++;
}

function distribute(
  space: SortSpace,
  start: number,
  end: number,
  min: number,
  shift: number,
  table: number,
): void {
  const { rows, keys, spareRows, spareKeys } = space;
  for (let i = start; i < end; i++) {
    const key = keys[i];
    const to = ends[(table + ((key - min) >>> shift)) | 0]++;
    spareKeys[to] = key;
    spareRows[to] = rows[i];
  }
}

/** Within `distribute`, a second loop made V8 abandon the compiled first one on every call. */
function copyBack({ rows, keys, spareRows, spareKeys }: SortSpace, start: number, end: number): void {
  for (let i = start; i < end; i++) {
    keys[i] = spareKeys[i - start];
    rows[i] = spareRows[i - start];
  }
}

/** Neighbouring small buckets share one insertion sort, in which no row leaves its bucket. */
function sortBuckets(space: SortSpace, start: number, table: number, tableEnd: number): void {
  let unsorted = start;
  let from = start;
  for (let bucket = table; bucket < tableEnd; bucket++) {
    const to = start + ends[bucket];
    if (to - from > LONGEST_INSERTION) {
      insertionSort(space.keys, space.rows, unsorted, from);
      radixSort(space, from, to, tableEnd);
      unsorted = to;
    }
    from = to;
  }
  insertionSort(space.keys, space.rows, unsorted, from);
}

function insertionSort(keys: Int32Array, rows: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    if (keys[i - 1] <= key) continue;
    const row = rows[i];
    let to = i;
    do {
      keys[to] = keys[to - 1];
      rows[to] = rows[to - 1];
    } while (--to > start && keys[to - 1] > key);
    keys[to] = key;
    rows[to] = row;
  }
}
