import type { Column } from "../../src/columns/column.js";
import { scalarReader } from "../../src/columns/read.js";
import type { Table } from "../../src/columns/table.js";
import type { Scalar } from "../../src/core/scalar.js";
import { takeRows } from "../../src/runtime/steps/take-rows.js";

export function scalarsOf(column: Column): Scalar[] {
  const read = scalarReader(column);
  return Array.from({ length: column.length }, (_, row) => read(row));
}

export function keepRows(table: Table, keep: (row: number) => boolean): Table {
  const rows = Int32Array.from({ length: table.height }, (_, row) => row).filter(keep);
  return takeRows(table, rows, table.fields);
}
