import type { Table } from "../../columns/table.js";
import { readAll } from "./read-all.js";
import { type Int64As, recordReader, valueReaders } from "./value-reader.js";

/** A fresh object for each row. */
export function tableToRows(table: Table, int64: Int64As): Record<string, unknown>[] {
  return readAll(recordReader(valueReaders(table, int64)), table.height);
}
