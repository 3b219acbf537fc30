import type { Column, IntColumn } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { type Dtype, type EnumDtype, kindOf, type StructDtype } from "../../core/dtype.js";
import { ComputeError } from "../../core/errors.js";
import type { Integer } from "../../core/scalar.js";
import { MILLIS_PER_DAY } from "../../core/time.js";

/** What an i64 becomes on its way out. */
export type Int64As = "number" | "bigint";

type ValueReader = (row: number) => unknown;

/**
 * Reads a column as the JavaScript values that users get.
 * The declared dtype is needed because a u32 column may stand where the schema says i64.
 */
function valueReader(name: string, dtype: Dtype, column: Column, int64: Int64As): ValueReader {
  if (column.storage !== "int" && column.storage !== "struct") return scalarReader(column);
  const read =
    column.storage === "int"
      ? intReader(name, dtype, column, int64)
      : recordReader(
          Object.entries((dtype as StructDtype).fields).map(([key, field]) => [
            key,
            valueReader(name, field, column.fields.get(key)!, int64),
          ]),
        );
  const { validity } = column;
  return validity === null ? read : (row) => (validity[row] === 1 ? read(row) : null);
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

function intReader(name: string, dtype: Dtype, { values }: IntColumn, int64: Int64As): ValueReader {
  const kind = kindOf(dtype);
  if (kind === "date") return (row) => new Date(Number(values[row]) * MILLIS_PER_DAY);
  if (kind === "datetime") return (row) => new Date(floorToMillis(values[row]));
  if (kind === "enum") {
    const labels = (dtype as EnumDtype).values;
    return (row) => labels[Number(values[row])];
  }
  if (kind === "i64" && int64 === "bigint") return (row) => BigInt(values[row]);
  if (!(values instanceof BigInt64Array)) return (row) => values[row];
  return (row) => {
    const value = Number(values[row]);
    if (Number.isSafeInteger(value)) return value;
    throw new ComputeError(
      `column '${name}', row ${row}: ${values[row]} is past 2^53, so a number cannot hold it exactly; pass { int64: "bigint" }`,
      { expression: name, row, value: values[row] },
    );
  };
}

function floorToMillis(micros: Integer): number {
  if (typeof micros === "bigint") return Number(micros / 1000n) - +(micros % 1000n < 0n);
  const rest = micros % 1000;
  return (micros - rest) / 1000 - +(rest < 0);
}

/** A reader for each column of the table, by name. */
export function valueReaders({ fields, columns }: Table, int64: Int64As): [string, ValueReader][] {
  return [...fields].map(([name, dtype]) => [name, valueReader(name, dtype, columns.get(name)!, int64)]);
}
