import { type BoolColumn, boolColumn } from "../column.js";
import { gatherBytes } from "../gather.js";
import type { StorageDefinition } from "./definition.js";
import { concatValues } from "./parts.js";

export const boolStorage: StorageDefinition<BoolColumn> = {
  fromScalars: (_, scalars, validity) => boolColumn(new Uint8Array(scalars as readonly number[]), validity),
  placeholder: () => false,
  reader:
    ({ values }) =>
    (row) =>
      values[row] === 1,
  withValidity: ({ values }, validity) => boolColumn(values, validity),
  take: ({ values }, rows, validity) => boolColumn(gatherBytes(values, rows), validity),
  slice: ({ values }, start, end, validity) => boolColumn(values.subarray(start, end), validity),
  concat: (parts, whole) => boolColumn(concatValues<Uint8Array>(Uint8Array, parts, whole), whole.validity),
  repeatFirst: ({ values }, length, validity) => boolColumn(new Uint8Array(length).fill(values[0]), validity),
  keys: (column) => [column],
};
