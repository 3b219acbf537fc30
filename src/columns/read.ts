import type { Column } from "./column.js";
import type { ScalarReader } from "./storage/definition.js";
import { definitionOfStorage } from "./storage/table.js";

/** Reads a column one value at a time. The storage is looked at once, not for each row. */
export function scalarReader(column: Column): ScalarReader {
  const read = definitionOfStorage(column.storage).reader(column, scalarReader);
  const { validity } = column;
  return validity === null ? read : (row) => (validity[row] === 1 ? read(row) : null);
}
