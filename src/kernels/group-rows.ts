import type { Column } from "../columns/column.js";
import { withScratch } from "../columns/scratch.js";
import { type Groups, oneGroup } from "./groups.js";
import { keyCodes, numberCodes } from "./keys/key-codes.js";

/**
 * Groups rows whose keys are all equal, and that share a group of `within`. Null is a key, NaN is one
 * key, and -0 equals 0. With any key at all, the result has `ids` and no empty group.
 */
export function groupRows(keys: readonly Column[], length: number, within?: Groups): Groups {
  if (keys.length === 0) return within ?? oneGroup(length);
  const ids = new Int32Array(length);
  const count = withScratch(() => numberCodes(keyCodes(keys, within), ids));
  return { ids, count, length };
}

/** The first row of each group, or -1 for an empty one. */
export function firstRows({ ids, count, length }: Groups): Int32Array {
  if (ids === null) return Int32Array.of(length === 0 ? -1 : 0);
  const rows = new Int32Array(count).fill(-1);
  // Groups mostly appear in the order of their numbers, so those below `settled` need no look-up.
  for (let row = 0, settled = 0; row < length && settled < count; row++) {
    const id = ids[row];
    if (id < settled || rows[id] >= 0) continue;
    rows[id] = row;
    while (settled < count && rows[settled] >= 0) settled++;
  }
  return rows;
}

/** The last row of each group, or -1 for an empty one. */
export function lastRows({ ids, count, length }: Groups): Int32Array {
  if (ids === null) return Int32Array.of(length - 1);
  const rows = new Int32Array(count).fill(-1);
  for (let row = 0; row < length; row++) rows[ids[row]] = row;
  return rows;
}
