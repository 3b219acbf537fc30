import { gatherInts } from "../columns/gather.js";
import { countMarked } from "../columns/rows-where.js";

/** Which group each row belongs to. Groups are numbered from 0 in order of first appearance. */
export interface Groups {
  /** Absent when all rows form one group, which then may have no rows. */
  readonly ids: Int32Array | null;
  /** After a filter inside a group, some groups may have no rows. */
  readonly count: number;
  /** The number of rows. */
  readonly length: number;
}

export function oneGroup(length: number): Groups {
  return { ids: null, count: 1, length };
}

/** The groups of the given rows alone. Every group keeps its number, even if it loses all its rows. */
export function takeGroups({ ids, count }: Groups, rows: Int32Array): Groups {
  return { ids: ids && gatherInts(ids, rows), count, length: rows.length };
}

/** How many rows each group has or, given `marks`, how many that are marked with 1. */
export function groupSizes({ ids, count, length }: Groups, marks: Uint8Array | null = null): Int32Array {
  if (ids === null) return Int32Array.of(marks === null ? length : countMarked(marks));
  return marks === null ? countIds(ids, count) : countMarkedIds(ids, count, marks);
}

function countIds(ids: Int32Array, count: number): Int32Array {
  const sizes = new Int32Array(count);
  let row = 0;
  for (; row < ids.length - 3; row += 4) {
    sizes[ids[row]]++;
    sizes[ids[row + 1]]++;
    sizes[ids[row + 2]]++;
    sizes[ids[row + 3]]++;
  }
  for (; row < ids.length; row++) sizes[ids[row]]++;
  return sizes;
}

function countMarkedIds(ids: Int32Array, count: number, marks: Uint8Array): Int32Array {
  const sizes = new Int32Array(count);
  for (let row = 0; row < ids.length; row++) sizes[ids[row]] += marks[row];
  return sizes;
}

/** A validity in which a result is null if it has fewer than `least` values to draw on. */
export function validWhereAtLeast(least: number, sizes: Int32Array): Uint8Array | null {
  let validity: Uint8Array | null = null;
  for (let i = 0; i < sizes.length; i++) {
    if (sizes[i] < least) (validity ??= new Uint8Array(sizes.length).fill(1))[i] = 0;
  }
  return validity;
}
