import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import type { Fields } from "../../core/dtype.js";

/** A table with these fields, whose columns are made by name. */
export function buildTable(fields: Fields, height: number, columnOf: (name: string) => Column): Table {
  const columns = new Map<string, Column>();
  for (const name of fields.keys()) columns.set(name, columnOf(name));
  return { fields, columns, height };
}

/** The columns that `fields` names, as they are. */
export function project({ columns, height }: Table, fields: Fields): Table {
  return buildTable(fields, height, (name) => columns.get(name)!);
}

/** The given rows of the columns that `fields` names. Columns that no later step needs are never moved. */
export function takeRows(table: Table, rows: Int32Array, fields: Fields): Table {
  return buildTable(fields, rows.length, (name) => take(table.columns.get(name)!, rows));
}

export function columnsNamed(table: Table, names: readonly string[]): Column[] {
  return names.map((name) => table.columns.get(name)!);
}
