import type { Table } from "../../columns/table.js";
import { describeValue } from "../../core/describe-value.js";
import type { Fields } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { isRecord, keyReader } from "../../core/records.js";
import { buildTable } from "../steps/take-rows.js";
import { columnFromValues } from "./column-from-values.js";

/** Checks an array of row objects against `fields`. Keys beyond them are left out. */
export function tableFromRows(fields: Fields, rows: unknown): Table {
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
  return buildTable(fields, rows.length, (name) =>
    columnFromValues(name, fields.get(name)!, rows.map(keyReader(name))),
  );
}
