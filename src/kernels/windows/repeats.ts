import type { Accelerators } from "../../columns/accelerators.js";
import { boolColumn, type Column } from "../../columns/column.js";
import { gatherBytes } from "../../columns/gather.js";
import { groupByCode, lastRows } from "../group-rows.js";
import { type Groups, tally } from "../groups.js";

/** Flags rows, given the sets of rows that share a value and a group. */
type Mark = (equals: Groups) => Uint8Array;

/** Null is a value here, and so is NaN. */
export function markRepeats(column: Column, groups: Groups, mark: Mark, accelerators: Accelerators): Column {
  return boolColumn(mark(groupByCode([column], accelerators, groups)), null);
}

export const UNIQUE: Mark = (equals) => bySize(equals, 1);
export const DUPLICATED: Mark = (equals) => bySize(equals, 0);
export const FIRST: Mark = (equals) => marking(tally(equals).firsts, equals.length);
export const LAST: Mark = (equals) => marking(lastRows(equals), equals.length);

function bySize(equals: Groups, flagIfAlone: number): Uint8Array {
  const { sizes } = tally(equals);
  const flags = new Uint8Array(sizes.length);
  for (let i = 0; i < flags.length; i++) flags[i] = flagIfAlone ^ +(sizes[i] !== 1);
  return gatherBytes(flags, equals.ids!);
}

function marking(rows: Int32Array, length: number): Uint8Array {
  const marks = new Uint8Array(length);
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) marks[rows[i]] = 1;
  return marks;
}
