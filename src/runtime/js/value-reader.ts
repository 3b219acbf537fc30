import type { Column, FlatColumn, StructColumn } from "../../columns/column.js";
import { ownerOf } from "../../columns/offsets.js";
import { scalarReader } from "../../columns/read.js";
import { listReader } from "../../columns/storage/list.js";
import type { Table } from "../../columns/table.js";
import type { Dtype, ListDtype, StructDtype } from "../../core/dtype.js";
import type { OutputForms } from "../../core/dtypes/definition.js";
import { asSafeNumber } from "../../core/dtypes/numbers.js";
import { ComputeError } from "../../core/errors.js";
import { isFailure } from "../../core/failure.js";
import { converterRecipe } from "../../core/js-values.js";

type ValueReader = (row: number) => unknown;

/**
 * Reads a column as the JavaScript values that users get.
 * The declared dtype is needed because a u32 column may stand where the schema says i64.
 */
export function valueReader(name: string, dtype: Dtype, column: Column, forms: OutputForms): ValueReader {
  return readerAt({ name, rowOf: (row) => row }, dtype, column, forms);
}

/** What an error names: the table's column, and the row of it that holds a value, which may be an item of a list. */
interface Place {
  readonly name: string;
  readonly rowOf: (index: number) => number;
}

function readerAt(place: Place, dtype: Dtype, column: Column, forms: OutputForms): ValueReader {
  switch (column.storage) {
    case "int":
    case "float":
    case "bool":
    case "text":
      return flatReader(place, dtype, column, forms);
    case "struct":
      return unlessNull(column, structReader(place, dtype as StructDtype, column, forms));
    case "list": {
      const rowOf = (item: number): number => place.rowOf(ownerOf(column.offsets, item));
      const read = readerAt({ ...place, rowOf }, (dtype as ListDtype).item, column.items, forms);
      return unlessNull(column, listReader(column.offsets, read));
    }
  }
}

function unlessNull({ validity }: Column, read: ValueReader): ValueReader {
  return validity === null ? read : (row) => (validity[row] === 0 ? null : read(row));
}

function structReader(
  place: Place,
  dtype: StructDtype,
  { fields }: StructColumn,
  forms: OutputForms,
): ValueReader {
  return recordReader(
    Object.entries(dtype.fields).map(([key, field]) => [
      key,
      readerAt(place, field, fields.get(key)!, forms),
    ]),
  );
}

function flatReader(
  { name, rowOf }: Place,
  dtype: Dtype,
  column: FlatColumn,
  forms: OutputForms,
): ValueReader {
  const read = scalarReader(column);
  const convert = converterRecipe(dtype, forms)?.follow();
  const isNarrow = !(column.values instanceof BigInt64Array);
  if (convert === undefined || (convert === asSafeNumber && isNarrow)) return read;
  return (index) => {
    const scalar = read(index);
    const value = scalar === null ? null : convert(scalar as never);
    if (!isFailure(value)) return value;
    const row = rowOf(index);
    const problem = value.problem.replace("{}", () => String(value.values[0]));
    const remedy = convert === asSafeNumber ? '; pass { int64: "bigint" }' : "";
    throw new ComputeError(`column '${name}', row ${row}: ${problem}${remedy}`, {
      expression: name,
      row,
      value: scalar,
    });
  };
}

/** Reads one object a row. */
export function recordReader(
  members: readonly [string, ValueReader][],
): (row: number) => Record<string, unknown> {
  const names = members.map(([name]) => name);
  const readers = members.map(([, read]) => read);
  // A copy of this has its final shape at once, and owns every key, `__proto__` too.
  const blank: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, null]));
  return (row) => {
    const record = { ...blank };
    for (let i = 0; i < names.length; i++) record[names[i]] = readers[i](row);
    return record;
  };
}

/** A reader for each column of the table, by name. */
export function valueReaders({ fields, columns }: Table, forms: OutputForms): [string, ValueReader][] {
  return [...fields].map(([name, dtype]) => [name, valueReader(name, dtype, columns.get(name)!, forms)]);
}
