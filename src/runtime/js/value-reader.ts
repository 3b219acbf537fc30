import type { Column } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { type Dtype, kindOf, type StructDtype } from "../../core/dtype.js";
import { ComputeError } from "../../core/errors.js";
import { type Integer, PAST_SAFE, type Scalar } from "../../core/scalar.js";
import { isFailure } from "../../ops/helpers/failure.js";
import { jsConverter } from "../../ops/helpers/rows.js";

/** What an i64 becomes on its way out. */
export type Int64As = "number" | "bigint";

type ValueReader = (row: number) => unknown;

/**
 * Reads a column as the JavaScript values that users get.
 * The declared dtype is needed because a u32 column may stand where the schema says i64.
 */
export function valueReader(name: string, dtype: Dtype, column: Column, int64: Int64As): ValueReader {
  if (column.storage === "struct") {
    const { validity, fields } = column;
    const read = recordReader(
      Object.entries((dtype as StructDtype).fields).map(([key, field]) => [
        key,
        valueReader(name, field, fields.get(key)!, int64),
      ]),
    );
    return (row) => (validity?.[row] === 0 ? null : read(row));
  }
  const read = scalarReader(column);
  if (column.storage !== "int") return read;
  const kind = kindOf(dtype);
  const asBigInt = kind === "i64" && int64 === "bigint";
  if ((kind === "i64" || kind === "u32") && !asBigInt && !(column.values instanceof BigInt64Array))
    return read;
  const convert = asBigInt ? (scalar: Scalar) => BigInt(scalar as Integer) : jsConverter(dtype);
  return (row) => {
    const scalar = read(row);
    const value = scalar === null ? null : convert(scalar);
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
export function valueReaders({ fields, columns }: Table, int64: Int64As): [string, ValueReader][] {
  return [...fields].map(([name, dtype]) => [name, valueReader(name, dtype, columns.get(name)!, int64)]);
}
