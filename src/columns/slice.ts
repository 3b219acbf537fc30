import { type Column, structColumn } from "./column.js";
import { mapFields, withValues } from "./derive.js";

/** The rows from `start` up to `end`, both within the column. It shares the column's arrays. */
export function sliceColumn(column: Column, start: number, end: number): Column {
  if (start === 0 && end === column.length) return column;
  const validity = column.validity && column.validity.subarray(start, end);
  if (column.storage !== "struct") return withValues(column, column.values.subarray(start, end), validity);
  const fields = mapFields(column, (field) => sliceColumn(field, start, end));
  return structColumn(column.dtype, fields, validity, Math.max(end - start, 0));
}
