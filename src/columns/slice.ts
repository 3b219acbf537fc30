import type { Column } from "./column.js";
import { definitionOfStorage } from "./storage/table.js";

/** The rows from `start` up to `end`, both within the column. It shares the column's arrays. */
export function sliceColumn(column: Column, start: number, end: number): Column {
  if (start === 0 && end === column.length) return column;
  const validity = column.validity && column.validity.subarray(start, end);
  return definitionOfStorage(column.storage).slice(column, start, end, validity, sliceColumn);
}
