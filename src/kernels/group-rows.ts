import type { Accelerators } from "../columns/accelerators.js";
import { type Column, intColumn } from "../columns/column.js";
import { gatherInts } from "../columns/gather.js";
import { scratchInts } from "../columns/scratch.js";
import { type Groups, oneGroup, tally } from "./groups.js";
import { keyCodes } from "./keys/key-codes.js";

/**
 * Groups rows whose keys are all equal, and that share a group of `within`. Null is a key, NaN is one key, and
 * -0 equals 0. The keys' codes are the ids, which saves numbering every row, so the groups are in no order and
 * some may be empty. There must be a key. The ids may be scratch memory.
 */
export function groupByCode(keys: readonly Column[], accelerators: Accelerators, within?: Groups): Groups {
  const { values, span } = keyCodes(within?.ids ? [idColumn(within), ...keys] : keys, accelerators);
  return { ids: values, count: span, length: values.length };
}

export function idColumn({ ids, count }: Groups): Column {
  return intColumn("u32", ids!, null, 0, count);
}

/**
 * As `groupByCode`, but numbered from 0 by first appearance, with no group empty.
 * @param keepsCodes whether the caller can do without that, where codes are so few that it is quicker
 */
export function groupRows(
  keys: readonly Column[],
  length: number,
  accelerators: Accelerators,
  within?: Groups,
  keepsCodes = false,
): Groups {
  if (keys.length === 0) return within ?? oneGroup(length);
  const coded = groupByCode(keys, accelerators, within);
  if (keepsCodes && coded.count * 4 <= length) return coded;
  const { firsts, sizes } = tally(coded);
  const codes = gatherInts(coded.ids!, firsts);
  const idOf = scratchInts(coded.count);
  for (let id = 0; id < codes.length; id++) idOf[codes[id]] = id;
  const ids = gatherInts(idOf, coded.ids!, scratchInts(length));
  return { ids, count: codes.length, length, tally: { firsts, sizes: gatherInts(sizes, codes) } };
}

/** The first row of each group, or -1 for an empty one. */
export function firstRows(groups: Groups): Int32Array {
  const { ids, count } = groups;
  const { firsts } = tally(groups);
  if (ids === null) return firsts;
  const rows = new Int32Array(count).fill(-1);
  for (const row of firsts) rows[ids[row]] = row;
  return rows;
}

/** The last row of each group, or -1 for an empty one. */
export function lastRows({ ids, count, length }: Groups): Int32Array {
  if (ids === null) return Int32Array.of(length - 1);
  const rows = new Int32Array(count).fill(-1);
  for (let row = 0; row < length; row++) rows[ids[row]] = row;
  return rows;
}
