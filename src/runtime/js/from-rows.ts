import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { describeValue } from "../../core/describe-value.js";
import type { Fields } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { isRecord, keyReader } from "../../core/records.js";
import { columnFromValues } from "./column-from-values.js";

/** Checks an array of row objects against `fields`. Keys beyond them are left out. */
export function tableFromRows(fields: Fields, rows: unknown): Table {
  checkRecords(rows);
  const columns = new Map<string, Column>();
  for (const [name, dtype] of fields)
    columns.set(name, columnFromValues(name, dtype, rows.map(keyReader(name))));
  return { fields, columns, height: rows.length };
}

function checkRecords(rows: unknown): asserts rows is readonly Record<string, unknown>[] {
  if (!Array.isArray(rows)) {
    throw new DataError(`expected an array of rows, not ${describeValue(rows)}`, { value: rows });
  }
  const row = rows.findIndex((value) => !isRecord(value));
  if (row === -1) return;
  const value: unknown = rows[row];
  throw new DataError(`row ${row}: expected an object, not ${describeValue(value)}`, { row, value });
}
