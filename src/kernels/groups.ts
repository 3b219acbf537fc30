import { resultArray } from "../columns/allocate.js";
import { gatherInts } from "../columns/gather.js";
import { fillWithPositions } from "../columns/positions.js";
import { countMarked } from "../columns/rows-where.js";
import { scratchInts } from "../columns/scratch.js";

/** Which group each row belongs to. */
export interface Groups {
  /** Absent when all rows form one group, which then may have no rows. */
  readonly ids: Int32Array | null;
  /** Some groups may have no rows: after a filter inside a group, or where the keys' own codes are the ids. */
  readonly count: number;
  /** The number of rows. */
  readonly length: number;
  /** Kept here once it is known. */
  tally?: Tally;
}

export interface Tally {
  /** The first row of each group that has one, in the order of the rows. For a whole column of no rows it is -1. */
  readonly firsts: Int32Array;
  /** How many rows each group has, by its id. */
  readonly sizes: Int32Array;
}

export function oneGroup(length: number): Groups {
  return { ids: null, count: 1, length };
}

/** The groups of the given rows alone. Every group keeps its number, even if it loses all its rows. */
export function takeGroups({ ids, count }: Groups, rows: Int32Array): Groups {
  return { ids: ids && gatherInts(ids, rows), count, length: rows.length };
}

/** How many rows each group has or, given `marks`, how many that are marked with 1. */
export function groupSizes(groups: Groups, marks: Uint8Array | null = null): Int32Array {
  const { ids, count, length } = groups;
  if (marks === null) return tally(groups).sizes;
  if (ids === null) return Int32Array.of(countMarked(marks));
  const sizes = new Int32Array(count);
  let row = 0;
  for (; row < (length & 3); row++) sizes[ids[row]] += marks[row];
  for (const end = length | 0; row < end; row += 4) {
    sizes[ids[row]] += marks[row];
    sizes[ids[row + 1]] += marks[row + 1];
    sizes[ids[row + 2]] += marks[row + 2];
    sizes[ids[row + 3]] += marks[row + 3];
  }
  return sizes;
}

/** Counts the rows of each group and finds the order in which the groups appear, in one pass. */
export function tally(groups: Groups): Tally {
  const { ids, count, length } = groups;
  if (ids === null) return { firsts: Int32Array.of(length === 0 ? -1 : 0), sizes: Int32Array.of(length) };
  return (groups.tally ??= countRows(ids, count));
}

function countRows(ids: Int32Array, count: number): Tally {
  const sizes = resultArray(Int32Array, count).fill(0);
  const firsts = resultArray(Int32Array, Math.min(count, ids.length) + 1).fill(0, 0, 1);
  return { firsts: firsts.subarray(0, countAndFind(ids, sizes, firsts)), sizes };
}

/**
 * Each row is written to `firsts` in advance, and kept if its group was empty: there is no branch to mispredict.
 * The reads go first, for the reason that `buckets.ts` gives.
 */
function countAndFind(ids: Int32Array, sizes: Int32Array, firsts: Int32Array): number {
  let found = 0;
  let row = 0;
  for (; row < (ids.length & 7); row++) firsts[(found += (sizes[ids[row]]++ - 1) >>> 31)] = row + 1;
  for (const end = ids.length | 0; row < end; row += 8) {
    const a = sizes[ids[row]]++;
    const b = sizes[ids[row + 1]]++;
    const c = sizes[ids[row + 2]]++;
    const d = sizes[ids[row + 3]]++;
    const e = sizes[ids[row + 4]]++;
    const f = sizes[ids[row + 5]]++;
    const g = sizes[ids[row + 6]]++;
    const h = sizes[ids[row + 7]]++;
    firsts[(found += (a - 1) >>> 31)] = row + 1;
    firsts[(found += (b - 1) >>> 31)] = row + 2;
    firsts[(found += (c - 1) >>> 31)] = row + 3;
    firsts[(found += (d - 1) >>> 31)] = row + 4;
    firsts[(found += (e - 1) >>> 31)] = row + 5;
    firsts[(found += (f - 1) >>> 31)] = row + 6;
    firsts[(found += (g - 1) >>> 31)] = row + 7;
    firsts[(found += (h - 1) >>> 31)] = row + 8;
  }
  return found;
}

/** A validity in which a result is null if it has fewer than `least` values to draw on. */
export function validWhereAtLeast(least: number, sizes: Int32Array): Uint8Array | null {
  let validity: Uint8Array | null = null;
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] < least) (validity ??= new Uint8Array(sizes.length).fill(1))[i] = 0;
  }
  return validity;
}

/** Each row's place among the rows of its group, from 0, in scratch memory. */
export function placesInGroups({ ids, count, length }: Groups): Int32Array {
  const places = scratchInts(length);
  if (ids === null) return fillWithPositions(places);
  const seen = new Int32Array(count);
  for (let row = 0; row < length; row++) places[row] = seen[ids[row]]++;
  return places;
}
