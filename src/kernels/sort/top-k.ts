import type { Accelerators } from "../../columns/accelerators.js";
import type { FlatColumn, TextColumn } from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { asFlat } from "../../columns/flat.js";
import { gatherBytes } from "../../columns/gather.js";
import { rowsMarked } from "../../columns/rows-where.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import { compareText } from "../compare-text.js";
import { numbersOf } from "../numbers.js";
import type { SortColumn } from "./order-rows.js";
import { sampleRows } from "./sample.js";

const FEWEST_ROWS = 256;

/**
 * Top-k by a sampled threshold. A small sample shows a value that the first `limit` rows are very unlikely
 * to pass, and one scan keeps the rows up to it, ties included. Gives those rows in order, in scratch memory, or null where
 * they would be too many to help or turn out too few.
 */
export function topCandidates(
  key: SortColumn,
  limit: number,
  sort: (key: SortColumn) => Int32Array,
  accelerators: Accelerators,
): Int32Array | null {
  const column = asFlat(key.column);
  if (column === null || column.length < FEWEST_ROWS || limit > column.length / 4) return null;
  const sample = sampleRows(column.length);
  const expected = (limit * sample.length) / column.length;
  const rank = Math.ceil(expected + 4 * Math.sqrt(expected)) + 1;
  const threshold = sample[sort({ ...key, column: take(column, sample) })[rank]];
  const rows = rowsUpTo({ ...key, column }, threshold, accelerators);
  return rows !== null && rows.length >= limit ? rows : null;
}

/** The rows that sort up to about the row `threshold`. None of them sorts after or with a row that is left out. */
function rowsUpTo(
  { column, descending, nullsLast }: SortColumn & { column: FlatColumn },
  threshold: number,
  accelerators: Accelerators,
): Int32Array | null {
  const { validity } = column;
  const isNull = validity?.[threshold] === 0;
  if (isNull && nullsLast) return null;
  const rows = isNull ? new Int32Array(0) : valuesUpTo(column, threshold, descending, accelerators);
  if (validity === null) return rows;
  // The scan took no notice of nulls: this drops them all, or adds them all.
  if (nullsLast) return rows.filter((row) => validity[row] === 1);
  const marks = validity.map((valid) => valid ^ 1);
  for (const row of rows) marks[row] = 1;
  return rowsMarked(marks, accelerators);
}

function valuesUpTo(
  column: FlatColumn,
  threshold: number,
  descending: boolean,
  accelerators: Accelerators,
): Int32Array {
  switch (column.storage) {
    case "int":
    case "float":
    case "bool":
      return numbersUpTo(numbersOf(column), threshold, !descending);
    case "text":
      return textsUpTo(column, threshold, descending ? -1 : 1, accelerators);
  }
}

/**
 * The rows on one side of a bound at the threshold or just above it. NaN, the greatest value, is below no bound.
 * Rounding a wide integer keeps its order, and at worst adds ties.
 */
function numbersUpTo(values: Float64Array, threshold: number, keepsBelow: boolean): Int32Array {
  const value = values[threshold];
  const bound = keepsBelow ? value + Math.abs(value) * Number.EPSILON + Number.MIN_VALUE : value;
  const rows = scratchInts(values.length);
  return rows.subarray(0, scan(values, bound, +keepsBelow, rows));
}

function scan(values: Float64Array, bound: number, isBelow: number, rows: Int32Array): number {
  let count = 0;
  let row = 0;
  for (; row < (values.length & 3); row++) if (+(values[row] < bound) === isBelow) rows[count++] = row;
  for (const end = values.length | 0; row < end; row += 4) {
    if (+(values[row] < bound) === isBelow) rows[count++] = row;
    if (+(values[row + 1] < bound) === isBelow) rows[count++] = row + 1;
    if (+(values[row + 2] < bound) === isBelow) rows[count++] = row + 2;
    if (+(values[row + 3] < bound) === isBelow) rows[count++] = row + 3;
  }
  return count;
}

function textsUpTo(
  column: TextColumn,
  threshold: number,
  sign: number,
  accelerators: Accelerators,
): Int32Array {
  const { values, dictionary } = compactText(column);
  const bound = dictionary[values[threshold]];
  const isKept = new Uint8Array(dictionary.length).map(
    (_, code) => +(sign * compareText(dictionary[code], bound) <= 0),
  );
  return rowsMarked(gatherBytes(isKept, values), accelerators);
}
