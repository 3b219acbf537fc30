import type { Column } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import type { Dtype, StructDtype } from "../../core/dtype.js";
import type { OutputForms } from "../../core/dtypes/definition.js";
import { asSafeNumber } from "../../core/dtypes/numbers.js";
import { ComputeError } from "../../core/errors.js";
import { isFailure } from "../../core/failure.js";
import { converterRecipe } from "../../core/js-values.js";
import { PAST_SAFE } from "../../core/scalar.js";

type ValueReader = (row: number) => unknown;

/**
 * Reads a column as the JavaScript values that users get.
 * The declared dtype is needed because a u32 column may stand where the schema says i64.
 */
export function valueReader(name: string, dtype: Dtype, column: Column, forms: OutputForms): ValueReader {
  if (column.storage === "struct") {
    const { validity, fields } = column;
    const read = recordReader(
      Object.entries((dtype as StructDtype).fields).map(([key, field]) => [
        key,
        valueReader(name, field, fields.get(key)!, forms),
      ]),
    );
    return (row) => (validity?.[row] === 0 ? null : read(row));
  }
  const read = scalarReader(column);
  const convert = converterRecipe(dtype, forms)?.follow();
  const isNarrow = !(column.values instanceof BigInt64Array);
  if (convert === undefined || (convert === asSafeNumber && isNarrow)) return read;
  return (row) => {
    const scalar = read(row);
    const value = scalar === null ? null : convert(scalar as never);
    if (!isFailure(value)) return value;
    throw new ComputeError(`column '${name}', row ${row}: ${scalar} ${PAST_SAFE}; pass { int64: "bigint" }`, {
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
