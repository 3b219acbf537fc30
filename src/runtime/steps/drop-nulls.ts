import { bothValid, withValidity } from "../../columns/derive.js";
import { rowsMarked } from "../../columns/rows-where.js";
import type { Table } from "../../columns/table.js";
import type { DropNullsStep } from "../../plan/steps/drop-nulls.js";
import type { Context } from "../context.js";
import { buildTable, columnsNamed, takeRows } from "./take-rows.js";

export function runDropNulls({ subset, fields }: DropNullsStep, table: Table, context: Context): Table {
  const valid = columnsNamed(table, subset)
    .map(({ validity }) => validity)
    .reduce(bothValid, null);
  const cleared = new Set(subset);
  // Only valid rows stay, so these columns' validity need not be moved with them.
  const result = buildTable(fields, table.height, (name) => {
    const column = table.columns.get(name)!;
    return cleared.has(name) ? withValidity(column, null) : column;
  });
  return valid === null ? result : takeRows(result, rowsMarked(valid, context.accelerators), fields);
}
