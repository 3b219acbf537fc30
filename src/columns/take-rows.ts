import type { Column } from "./column.js";
import { gatherBytes } from "./gather.js";
import { definitionOfStorage } from "./storage/table.js";

/** The given rows of a column, in the order given. */
export function take(column: Column, rows: Int32Array): Column {
  if (rows.length === column.length && isEveryRow(rows)) return column;
  const validity = column.validity && gatherBytes(column.validity, rows);
  return definitionOfStorage(column.storage).take(column, rows, validity, take);
}

export function isEveryRow(rows: Int32Array): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] !== i) return false;
  return true;
}
