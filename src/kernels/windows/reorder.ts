import type { Accelerators } from "../../columns/accelerators.js";
import type { Column } from "../../columns/column.js";
import { gatherInts } from "../../columns/gather.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import { idColumn } from "../group-rows.js";
import type { Groups } from "../groups.js";
import { groupedRows } from "../partition.js";
import { type SortColumn, sortRows } from "../sort-rows.js";

// Each group keeps its rows' places, and its values move among them.

/** The values of each group in the order of some keys. Ties keep their order. */
export function sortWithin(
  column: Column,
  keys: readonly SortColumn[],
  groups: Groups,
  accelerators: Accelerators,
): Column {
  if (groups.ids === null) return take(column, sortRows(keys, accelerators));
  const byGroup = { column: idColumn(groups), descending: false, nullsLast: false };
  return take(column, gatherInts(sortRows([byGroup, ...keys], accelerators), groupedRows(groups).places));
}

export function reverse(column: Column, groups: Groups): Column {
  if (groups.ids === null) return take(column, fillWithPositions(scratchInts(column.length)).reverse());
  const { rows, starts, places } = groupedRows(groups);
  for (let group = 0; group < groups.count; group++)
    rows.subarray(starts[group], starts[group + 1]).reverse();
  return take(column, gatherInts(rows, places));
}
