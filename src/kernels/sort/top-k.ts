import type { Column, TextColumn } from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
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
): Int32Array | null {
  const { column } = key;
  if (column.length < FEWEST_ROWS || limit > column.length / 4 || column.storage === "struct") return null;
  const sample = sampleRows(column.length);
  const expected = (limit * sample.length) / column.length;
  const rank = Math.ceil(expected + 4 * Math.sqrt(expected)) + 1;
  const threshold = sample[sort({ ...key, column: take(column, sample) })[rank]];
  const rows = rowsUpTo(key, threshold);
  return rows !== null && rows.length >= limit ? rows : null;
}

/** Every row that sorts before or with the row `threshold`, and no row that sorts after one left out. */
function rowsUpTo({ column, descending, nullsLast }: SortColumn, threshold: number): Int32Array | null {
  const { validity } = column;
  if (validity?.[threshold] === 0) return nullsLast ? null : rowsMarked(validity.map((valid) => valid ^ 1));
  const sign = descending ? -1 : 1;
  const keepsNulls = +!nullsLast;
  if (column.storage === "text") return textsUpTo(column, threshold, sign, keepsNulls);
  const values = comparable(column);
  if (Number.isNaN(values[threshold]) && !descending) return null;
  const rows = scratchInts(column.length);
  const scan =
    values instanceof Int32Array
      ? scanInts(values, threshold, sign, rows)
      : scanFloats(values, threshold, sign, rows);
  return validity === null
    ? rows.subarray(0, scan)
    : settleNulls(rows.subarray(0, scan), validity, keepsNulls);
}

/** Rounding a wide integer keeps its order, and at worst adds ties. */
function comparable(column: Column): Int32Array | Float64Array {
  return column.storage === "int" && column.values instanceof Int32Array ? column.values : numbersOf(column);
}

function scanInts(values: Int32Array, threshold: number, sign: number, rows: Int32Array): number {
  const flip = sign >> 1;
  const bound = values[threshold] ^ flip;
  let count = 0;
  for (let row = 0; row < values.length; row++) if ((values[row] ^ flip) <= bound) rows[count++] = row;
  return count;
}

/** NaN is the greatest value: descending it is always kept, and as the threshold it keeps only infinity too. */
function scanFloats(values: Float64Array, threshold: number, sign: number, rows: Int32Array): number {
  const bound = Number.isNaN(values[threshold]) ? Infinity : values[threshold];
  let count = 0;
  if (sign > 0) {
    for (let row = 0; row < values.length; row++) if (values[row] <= bound) rows[count++] = row;
  } else {
    for (let row = 0; row < values.length; row++) if (!(values[row] < bound)) rows[count++] = row;
  }
  return count;
}

/** The scan took no notice of nulls: this drops them all, or adds them all. */
function settleNulls(rows: Int32Array, validity: Uint8Array, keepsNulls: number): Int32Array {
  if (keepsNulls === 0) return rows.filter((row) => validity[row] === 1);
  const marks = new Uint8Array(validity.length);
  for (let row = 0; row < marks.length; row++) marks[row] = validity[row] ^ 1;
  for (let i = 0; i < rows.length; i++) marks[rows[i]] = 1;
  return rowsMarked(marks);
}

function textsUpTo(column: TextColumn, threshold: number, sign: number, keepsNulls: number): Int32Array {
  const { values, dictionary, validity } = compactText(column);
  const bound = dictionary[values[threshold]];
  const isKept = new Uint8Array(dictionary.length);
  for (let code = 0; code < isKept.length; code++)
    isKept[code] = +(sign * compareText(dictionary[code], bound) <= 0);
  const rows = rowsMarked(gatherBytes(isKept, values));
  return validity === null ? rows : settleNulls(rows, validity, keepsNulls);
}
