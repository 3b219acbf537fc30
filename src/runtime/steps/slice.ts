import { sliceColumn } from "../../columns/slice.js";
import type { Table } from "../../columns/table.js";
import type { SliceStep } from "../../plan/steps/slice.js";
import { buildTable } from "./take-rows.js";

export function runSlice({ offset, length, fields }: SliceStep, { columns, height }: Table): Table {
  // As in Polars, the window is placed first and clipped to the table afterwards.
  const from = offset < 0 ? height + offset : offset;
  const to = length === null ? height : length < 0 ? height + length : from + length;
  const start = Math.min(Math.max(from, 0), height);
  const end = Math.min(Math.max(to, start), height);
  return buildTable(fields, end - start, (name) => sliceColumn(columns.get(name)!, start, end));
}
