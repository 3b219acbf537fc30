import { type Integer, toInteger } from "../../core/scalar.js";
import { type IntArray, intArrayFor, type IntColumn, intColumn } from "../column.js";
import { gatherFloats, gatherInts, gatherWide } from "../gather.js";
import { intColumnFrom } from "../integers.js";
import { wordsOf, writeWords } from "../words.js";
import type { StorageDefinition, Validity, Whole } from "./definition.js";
import { forEachPart } from "./parts.js";

export const intStorage: StorageDefinition<IntColumn> = {
  fromScalars: (dtype, scalars, validity) => intColumnFrom(dtype, scalars as readonly Integer[], validity),
  placeholder: () => 0,
  reader: ({ values }) =>
    values instanceof BigInt64Array ? (row) => toInteger(values[row]) : (row) => values[row],
  withValidity: (column, validity) => drawnFrom(column, column.values, validity),
  take: (column, rows, validity) => drawnFrom(column, gather(column.values, rows), validity),
  slice: (column, start, end, validity) => drawnFrom(column, column.values.subarray(start, end), validity),
  concat,
  repeatFirst: (column, length, validity) => drawnFrom(column, repeatFirst(column.values, length), validity),
  keys: (column) => [column],
};

/** A column of values that come from `source`, so that its bounds still hold. */
function drawnFrom({ dtype, min, max }: IntColumn, values: IntArray, validity: Validity): IntColumn {
  return intColumn(dtype, values, validity, min, max);
}

function gather(values: IntArray, rows: Int32Array): IntArray {
  if (values instanceof Int32Array) return gatherInts(values, rows);
  return values instanceof Float64Array ? gatherFloats(values, rows) : gatherWide(values, rows);
}

function repeatFirst(values: IntArray, length: number): IntArray {
  if (values instanceof Int32Array) return new Int32Array(length).fill(values[0]);
  if (values instanceof Float64Array) return new Float64Array(length).fill(values[0]);
  return new BigInt64Array(length).fill(values[0]);
}

function concat(parts: readonly IntColumn[], { length, validity, allocate }: Whole): IntColumn {
  const min = parts.reduce((least, part) => Math.min(least, part.min), Infinity);
  const max = parts.reduce((most, part) => Math.max(most, part.max), -Infinity);
  const all = allocate<IntArray>(intArrayFor(min, max), length);
  forEachPart(parts, ({ values }, start) => copyInto(all.subarray(start), values));
  return intColumn(parts[0].dtype, all, validity, min, max);
}

function copyInto(target: IntArray, values: IntArray): void {
  if (target instanceof BigInt64Array) {
    if (values instanceof BigInt64Array) target.set(values);
    else writeWords(values, wordsOf(target));
  } else {
    target.set(values instanceof BigInt64Array ? Float64Array.from(values, Number) : values);
  }
}
