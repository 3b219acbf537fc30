import { type Scalar, toInteger } from "../core/scalar.js";
import type { Column } from "./column.js";

export type ScalarReader = (row: number) => Scalar;

/** Reads a column one value at a time. The storage is looked at once, not for each row. */
export function scalarReader(column: Column): ScalarReader {
  const read = valueReader(column);
  const { validity } = column;
  return validity === null ? read : (row) => (validity[row] === 1 ? read(row) : null);
}

function valueReader(column: Column): ScalarReader {
  if (column.storage === "struct") {
    const readers = [...column.fields].map(([name, field]) => [name, scalarReader(field)] as const);
    return (row) => new Map(readers.map(([name, read]) => [name, read(row)]));
  }
  if (column.storage === "text") {
    const { values, dictionary } = column;
    return (row) => dictionary[values[row]];
  }
  const { values } = column;
  if (column.storage === "bool") return (row) => values[row] === 1;
  if (values instanceof BigInt64Array) return (row) => toInteger(values[row]);
  return (row) => values[row];
}
