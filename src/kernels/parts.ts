import type { Accelerators } from "../columns/accelerators.js";
import type { Column } from "../columns/column.js";
import { gatherInts } from "../columns/gather.js";
import { rowsMarked } from "../columns/rows-where.js";
import { sliceColumn } from "../columns/slice.js";
import { type Groups, groupSizes, oneGroup, placesInGroups, takeGroups } from "./groups.js";
import { keepRows, type Reshaped } from "./reshape.js";
import { topOfGroups } from "./sort/top-of-groups.js";
import { sortRows } from "./sort-rows.js";

/** The places to keep in a group of this size. They may reach beyond either end of it. */
type Part = (size: number) => [start: number, end: number];

/** A negative `n` gives all but the last `-n`. */
export function head(n: number): Part {
  return (size) => [0, n < 0 ? size + n : n];
}

/** A negative `n` gives all but the first `-n`. */
export function tail(n: number): Part {
  return (size) => [n < 0 ? -n : size - n, size];
}

/** A negative offset counts from the end, and null takes all the rest. */
export function slice(offset: number, length: number | null): Part {
  return (size) => {
    const start = offset < 0 ? size + offset : offset;
    return [start, length === null ? size : start + length];
  };
}

/** A stretch of each group's values. */
export function keepPart(column: Column, groups: Groups, part: Part, accelerators: Accelerators): Reshaped {
  if (groups.ids !== null) return keepRows(column, groups, rowsInPart(groups, part, accelerators));
  const [start, end] = part(column.length).map((place) => Math.min(Math.max(place, 0), column.length));
  return { column: sliceColumn(column, start, end), groups: oneGroup(end - start) };
}

/** The first `k` values of each group once it is sorted, with nulls last. */
export function firstInOrder(
  column: Column,
  groups: Groups,
  k: number,
  descending: boolean,
  accelerators: Accelerators,
): Reshaped {
  const keys = [{ column, descending, nullsLast: true }];
  if (groups.ids === null) return keepRows(column, groups, sortRows(keys, accelerators, k));
  const top = topOfGroups(column, groups.ids, groups.count, k, descending);
  if (top !== null) return keepRows(column, groups, top);
  const sorted = sortRows(keys, accelerators);
  return keepRows(
    column,
    groups,
    gatherInts(sorted, rowsInPart(takeGroups(groups, sorted), head(k), accelerators)),
  );
}

function rowsInPart(groups: Groups, part: Part, accelerators: Accelerators): Int32Array {
  const ids = groups.ids!;
  const [starts, ends] = [new Float64Array(groups.count), new Float64Array(groups.count)];
  groupSizes(groups).forEach((size, group) => ([starts[group], ends[group]] = part(size)));
  const places = placesInGroups(groups);
  const kept = new Uint8Array(ids.length);
  for (let row = 0; row < ids.length; row++) {
    kept[row] = +(places[row] >= starts[ids[row]]) & +(places[row] < ends[ids[row]]);
  }
  return rowsMarked(kept, accelerators);
}
