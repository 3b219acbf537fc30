import { type Column, type ListColumn, listColumn } from "../../columns/column.js";
import { offsetsOf } from "../../columns/offsets.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import type { BaseDtype } from "../../core/dtype.js";
import { sortIntoBuckets } from "../buckets.js";
import { type Groups, groupSizes } from "../groups.js";

/** A list for each group, of its values in the order of their rows. */
export function implode(column: Column, groups: Groups, dtype: BaseDtype): ListColumn {
  const { ids, count, length } = groups;
  const offsets = offsetsOf(groupSizes(groups));
  if (ids === null || isAscending(ids)) return listColumn(dtype, offsets, column, null);
  const rows = scratchInts(length);
  sortIntoBuckets(ids, count, fillWithPositions(scratchInts(length)), rows);
  return listColumn(dtype, offsets, take(column, rows), null);
}

function isAscending(ids: Int32Array): boolean {
  for (let row = 1; row < ids.length; row++) if (ids[row] < ids[row - 1]) return false;
  return true;
}
