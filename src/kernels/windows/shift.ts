import type { Column } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { withValidity } from "../../columns/derive.js";
import { scratchInts } from "../../columns/scratch.js";
import { sliceColumn } from "../../columns/slice.js";
import { takeOrNull } from "../../columns/take.js";
import type { Groups } from "../groups.js";
import { groupedRows } from "../partition.js";

export interface Offset {
  readonly n: number;
}

/** Each row takes the value `n` rows earlier in its group, or later if that is negative. */
export function shift(column: Column, groups: Groups, { n: offset }: Offset): Column {
  if (groups.ids !== null) {
    return takeOrNull(
      column,
      offset === 1 ? previousRows(groups.ids, groups.count) : offsetRows(groups, offset),
    );
  }
  const { length } = column;
  const gap = Math.min(Math.abs(offset), length);
  // The rows that fall off one end come back at the other, as nulls: bounds and dictionary stay as they are.
  const cut = offset > 0 ? length - gap : gap;
  const parts = [sliceColumn(column, cut, length), sliceColumn(column, 0, cut)];
  const fallen = offset > 0 ? 0 : 1;
  parts[fallen] = withValidity(parts[fallen], new Uint8Array(gap));
  return concatColumns(parts);
}

function previousRows(ids: Int32Array, count: number): Int32Array {
  const sources = scratchInts(ids.length);
  const latest = scratchInts(count).fill(-1);
  for (let row = 0; row < ids.length; row++) {
    sources[row] = latest[ids[row]];
    latest[ids[row]] = row;
  }
  return sources;
}

function offsetRows(groups: Groups, offset: number): Int32Array {
  const { rows, starts } = groupedRows(groups);
  const sources = scratchInts(groups.length);
  for (let group = 0; group < groups.count; group++) {
    const start = starts[group];
    const end = starts[group + 1];
    for (let at = start; at < end; at++) {
      const from = at - offset;
      sources[rows[at]] = from >= start && from < end ? rows[from] : -1;
    }
  }
  return sources;
}
