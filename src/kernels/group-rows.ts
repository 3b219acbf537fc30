import type { Column } from "../columns/column.js";
import { scratchInts, withScratch } from "../columns/scratch.js";
import { type Groups, oneGroup } from "./groups.js";
import { keyCodes, numberCodes } from "./keys/key-codes.js";

/**
 * Groups rows whose keys are all equal, and that share a group of `within`. Null is a key, NaN is one
 * key, and -0 equals 0. With any key at all, the result has `ids` and no empty group.
 * Called within `withScratch`, the ids are scratch memory.
 */
export function groupRows(keys: readonly Column[], length: number, within?: Groups): Groups {
  if (keys.length === 0) return within ?? oneGroup(length);
  const ready = keys.length === 1 && !within?.ids ? readyGroups(keys[0]) : null;
  if (ready !== null) return ready;
  const ids = scratchInts(length);
  const count = withScratch(() => numberCodes(keyCodes(keys, within), ids));
  return { ids, count, length };
}

/** A dictionary is built in order of first appearance, so until its rows move, their codes are their groups. */
function readyGroups(column: Column): Groups | null {
  if (column.storage !== "text" || !column.distinct || column.validity !== null) return null;
  const firsts = firstRowsInOrder(column.values, column.dictionary.length);
  return firsts && { ids: column.values, count: firsts.length, length: column.length };
}

/** The first row of each group, or -1 for an empty one. */
export function firstRows({ ids, count, length }: Groups): Int32Array {
  if (ids === null) return Int32Array.of(length === 0 ? -1 : 0);
  const inOrder = firstRowsInOrder(ids, count);
  if (inOrder?.length === count) return inOrder;
  const rows = new Int32Array(count).fill(-1);
  for (let row = length - 1; row >= 0; row--) rows[ids[row]] = row;
  return rows;
}

/** Where ids below `limit` first appear, provided that they do so as 0, 1, 2 and so on. */
function firstRowsInOrder(ids: Int32Array, limit: number): Int32Array | null {
  const rows = scratchInts(Math.min(limit, ids.length));
  let next = 0;
  for (let row = 0; row < ids.length && next < limit; row++) {
    const id = ids[row];
    if (id > next) return null;
    rows[next] = row;
    next = (next + +(id === next)) | 0;
  }
  return rows.subarray(0, next);
}

/** The last row of each group, or -1 for an empty one. */
export function lastRows({ ids, count, length }: Groups): Int32Array {
  if (ids === null) return Int32Array.of(length - 1);
  const rows = new Int32Array(count).fill(-1);
  for (let row = 0; row < length; row++) rows[ids[row]] = row;
  return rows;
}
