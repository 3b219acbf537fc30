import type { Table } from "../../columns/table.js";
import { describeValue } from "../../core/describe-value.js";
import type { Fields } from "../../core/dtype.js";
import { DataError, SchemaError } from "../../core/errors.js";
import { coerced } from "../../core/js-values.js";
import { isRecord, keyReader } from "../../core/records.js";
import { buildTable } from "../steps/take-rows.js";
import { columnFromValues } from "./column-from-values.js";

/**
 * Checks an array of row objects against `fields`. Keys beyond them are left out.
 * @param coerce whether to take what drivers, forms and optional properties give
 */
export function tableFromRows(fields: Fields, rows: unknown, coerce = false): Table {
  checkRows(rows);
  return buildTable(fields, rows.length, (name) => {
    const [dtype, values] = [fields.get(name)!, rows.map(keyReader(name))];
    return columnFromValues(
      name,
      dtype,
      coerce ? values.map((value) => coerced(value, dtype)) : values,
      !coerce,
    );
  });
}

/** An array for each key that any row has. */
export function columnsOfRows(rows: readonly unknown[]): Record<string, unknown[]> {
  checkRows(rows);
  if (rows.length === 0)
    throw new SchemaError("there are no rows, so the columns are unknown: use schema({ ... }).fromRows");
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  return Object.fromEntries([...names].map((name) => [name, rows.map(keyReader(name))]));
}

function checkRows(rows: unknown): asserts rows is Record<string, unknown>[] {
  if (!Array.isArray(rows)) {
    throw new DataError(`expected an array of rows, not ${describeValue(rows)}`, { value: rows });
  }
  const row = rows.findIndex((value) => !isRecord(value));
  if (row !== -1) {
    throw new DataError(`row ${row}: expected an object, not ${describeValue(rows[row])}`, {
      row,
      value: rows[row],
    });
  }
}
