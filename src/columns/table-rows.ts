import { baseOf, type Fields } from "../core/dtype.js";
import { columnFromScalars } from "./build.js";
import { concatColumns } from "./concat.js";
import { sliceColumn } from "./slice.js";
import type { Table } from "./table.js";

/** The rows from `start` up to `limit`, or to the end. */
export function rowsOf({ fields, columns, height }: Table, start: number, limit: number): Table {
  const end = Math.min(limit, height);
  const sliced = Array.from(columns, ([name, column]) => [name, sliceColumn(column, start, end)] as const);
  return { fields, columns: new Map(sliced), height: end - start };
}

/** Any number of tables, end to end. */
export function concatTables(fields: Fields, tables: readonly Table[]): Table {
  const columns = new Map(
    [...fields].map(([name, dtype]) => [
      name,
      tables.length === 0
        ? columnFromScalars(baseOf(dtype), [])
        : concatColumns(tables.map((table) => table.columns.get(name)!)),
    ]),
  );
  return { fields, columns, height: tables.reduce((sum, { height }) => sum + height, 0) };
}
