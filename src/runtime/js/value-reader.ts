import type { Column, FlatColumn, StructColumn } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import type { Dtype, StructDtype } from "../../core/dtype.js";
import type { OutputForms } from "../../core/dtypes/definition.js";
import { asSafeNumber } from "../../core/dtypes/numbers.js";
import { ComputeError } from "../../core/errors.js";
import { isFailure } from "../../core/failure.js";
import { formatScalar } from "../../core/format-scalar.js";
import { converterRecipe } from "../../core/js-values.js";

type ValueReader = (row: number) => unknown;

/**
 * Reads a column as the JavaScript values that users get.
 * The declared dtype is needed because a u32 column may stand where the schema says i64.
 */
export function valueReader(name: string, dtype: Dtype, column: Column, forms: OutputForms): ValueReader {
  switch (column.storage) {
    case "int":
    case "float":
    case "bool":
    case "text":
      return flatReader(name, dtype, column, forms);
    case "struct":
      return structReader(name, dtype as StructDtype, column, forms);
  }
}

function structReader(
  name: string,
  dtype: StructDtype,
  { validity, fields }: StructColumn,
  forms: OutputForms,
): ValueReader {
  const read = recordReader(
    Object.entries(dtype.fields).map(([key, field]) => [
      key,
      valueReader(name, field, fields.get(key)!, forms),
    ]),
  );
  return (row) => (validity?.[row] === 0 ? null : read(row));
}

function flatReader(name: string, dtype: Dtype, column: FlatColumn, forms: OutputForms): ValueReader {
  const read = scalarReader(column);
  const convert = converterRecipe(dtype, forms)?.follow();
  const isNarrow = !(column.values instanceof BigInt64Array);
  if (convert === undefined || (convert === asSafeNumber && isNarrow)) return read;
  return (row) => {
    const scalar = read(row);
    const value = scalar === null ? null : convert(scalar as never);
    if (!isFailure(value)) return value;
    const problem = value.problem.replace("{}", () => formatScalar(scalar, dtype));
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
