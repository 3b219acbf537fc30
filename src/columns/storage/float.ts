import { type FloatColumn, floatColumn } from "../column.js";
import { gatherFloats } from "../gather.js";
import type { StorageDefinition } from "./definition.js";
import { concatValues } from "./parts.js";

export const floatStorage: StorageDefinition<FloatColumn> = {
  fromScalars: (_, scalars, validity) =>
    floatColumn(new Float64Array(scalars as readonly number[]), validity),
  placeholder: () => 0,
  reader:
    ({ values }) =>
    (row) =>
      values[row],
  withValidity: ({ values }, validity) => floatColumn(values, validity),
  take: ({ values }, rows, validity) => floatColumn(gatherFloats(values, rows), validity),
  slice: ({ values }, start, end, validity) => floatColumn(values.subarray(start, end), validity),
  concat: (parts, whole) =>
    floatColumn(concatValues<Float64Array>(Float64Array, parts, whole), whole.validity),
  repeatFirst: ({ values }, length, validity) =>
    floatColumn(new Float64Array(length).fill(values[0]), validity),
  keys: (column) => [column],
};
