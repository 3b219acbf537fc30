import type { Table } from "../../columns/table.js";
import type { OutputForms } from "../../core/dtypes/definition.js";
import { ComputeError } from "../../core/errors.js";
import { readAll } from "./read-all.js";
import { recordReader, valueReader, valueReaders } from "./value-reader.js";

/** Each row as a new object, made only when it is asked for. */
export function* iterateRows(table: Table, forms: OutputForms): IterableIterator<Record<string, unknown>> {
  const read = recordReader(valueReaders(table, forms));
  for (let row = 0; row < table.height; row++) yield read(row);
}

export function rowAt(table: Table, index: number, forms: OutputForms): Record<string, unknown> {
  return recordReader(valueReaders(table, forms))(position(index, table));
}

export function valueAt(table: Table, index: number, name: string, forms: OutputForms): unknown {
  return readerOf(table, name, forms)(position(index, table));
}

export function onlyValue(table: Table, forms: OutputForms): unknown {
  const { height, fields } = table;
  if (height === 1 && fields.size === 1) return valueAt(table, 0, [...fields.keys()][0], forms);
  throw new ComputeError(
    `item() needs a frame of one row and one column, but its shape is (${height}, ${fields.size}): write item(row, name)`,
  );
}

export function columnValues(table: Table, name: string, forms: OutputForms): unknown[] {
  return readAll(readerOf(table, name, forms), table.height);
}

function readerOf({ fields, columns }: Table, name: string, forms: OutputForms): (row: number) => unknown {
  return valueReader(name, fields.get(name)!, columns.get(name)!, forms);
}

/** A negative index counts from the end. */
function position(index: number, { height }: Table): number {
  if (index >= -height && index < height) return index < 0 ? height + index : index;
  throw new ComputeError(`there is no row ${index}: the frame's height is ${height}`, { row: index });
}
