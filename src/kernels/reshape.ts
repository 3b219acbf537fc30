import type { Accelerators } from "../columns/accelerators.js";
import { type Column, floatColumn, structColumn } from "../columns/column.js";
import { withValidity } from "../columns/derive.js";
import { gatherInts } from "../columns/gather.js";
import { countColumn } from "../columns/integers.js";
import { rowsMarked } from "../columns/rows-where.js";
import { take } from "../columns/take.js";
import type { BaseDtype } from "../core/dtype.js";
import { groupByCode } from "./group-rows.js";
import { type Groups, groupSizes, takeGroups, tally } from "./groups.js";
import { sortRows } from "./sort-rows.js";

/** Rows of a number of their own, and the group that each belongs to. Groups may interleave. */
export interface Reshaped {
  readonly column: Column;
  readonly groups: Groups;
}

export function dropNulls(column: Column, groups: Groups, accelerators: Accelerators): Reshaped {
  if (column.validity === null) return { column, groups };
  return keepRows(withValidity(column, null), groups, rowsMarked(column.validity, accelerators));
}

export function unique(column: Column, groups: Groups, accelerators: Accelerators): Reshaped {
  return keepRows(column, groups, tally(groupByCode([column], accelerators, groups)).firsts);
}

export function uniqueCounts(column: Column, groups: Groups, accelerators: Accelerators): Reshaped {
  const { rows, counts } = occurrences(column, groups, accelerators);
  return { column: countColumn(counts), groups: takeGroups(groups, rows) };
}

/** The values that occur most often in each group, by first appearance. */
export function mode(column: Column, groups: Groups, accelerators: Accelerators): Reshaped {
  const { rows, counts } = occurrences(column, groups, accelerators);
  const groupOf = (row: number): number => groups.ids?.[row] ?? 0;
  const most = new Int32Array(groups.count);
  rows.forEach((row, i) => (most[groupOf(row)] = Math.max(most[groupOf(row)], counts[i])));
  const commonest = rows.filter((row, i) => counts[i] === most[groupOf(row)]);
  return keepRows(column, groups, commonest);
}

export interface ValueCountOptions {
  readonly sort: boolean;
  readonly normalize: boolean;
  /** The names of the value's field and of the count's. */
  readonly names: readonly string[];
}

export function valueCounts(
  column: Column,
  groups: Groups,
  options: ValueCountOptions,
  dtype: BaseDtype,
  accelerators: Accelerators,
): Reshaped {
  const found = occurrences(column, groups, accelerators);
  const { rows, counts } = options.sort ? commonestFirst(found, accelerators) : found;
  const kept = keepRows(column, groups, rows);
  const amounts = options.normalize
    ? proportions(counts, kept.groups, groupSizes(groups))
    : countColumn(counts);
  const [valueName, amountName] = options.names;
  const fields = new Map([
    [valueName, kept.column],
    [amountName, amounts],
  ]);
  return { column: structColumn(dtype, fields, null, rows.length), groups: kept.groups };
}

/** The distinct values of each group, by first appearance: where each first appears, and how often. */
type Occurrences = Readonly<Record<"rows" | "counts", Int32Array>>;

function occurrences(column: Column, groups: Groups, accelerators: Accelerators): Occurrences {
  const distinct = groupByCode([column], accelerators, groups);
  const { firsts, sizes } = tally(distinct);
  return { rows: firsts, counts: gatherInts(sizes, gatherInts(distinct.ids!, firsts)) };
}

export function keepRows(column: Column, groups: Groups, rows: Int32Array): Reshaped {
  return { column: take(column, rows), groups: takeGroups(groups, rows) };
}

function commonestFirst({ rows, counts }: Occurrences, accelerators: Accelerators): Occurrences {
  const order = sortRows([{ column: countColumn(counts), descending: true, nullsLast: false }], accelerators);
  return { rows: gatherInts(rows, order), counts: gatherInts(counts, order) };
}

function proportions(counts: Int32Array, { ids }: Groups, sizes: Int32Array): Column {
  const shares = new Float64Array(counts.length);
  for (let i = 0; i < shares.length; i++) shares[i] = counts[i] / sizes[ids === null ? 0 : ids[i]];
  return floatColumn(shares, null);
}
