import type { Table } from "../../columns/table.js";
import { readAll } from "./read-all.js";
import { type Int64As, valueReaders } from "./value-reader.js";

/** A fresh plain array for each column. */
export function tableToColumns(table: Table, int64: Int64As): Record<string, unknown[]> {
  return Object.fromEntries(
    valueReaders(table, int64).map(([name, read]) => [name, readAll(read, table.height)]),
  );
}
