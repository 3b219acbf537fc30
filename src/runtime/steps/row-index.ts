import { type Column, intArrayFor, intColumn } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { ComputeError } from "../../core/errors.js";
import { U32_MAX } from "../../core/scalar.js";
import type { RowIndexStep } from "../../plan/steps/row-index.js";
import { buildTable } from "./take-rows.js";

export function runRowIndex(
  { name: index, offset, fields }: RowIndexStep,
  { columns, height }: Table,
): Table {
  return buildTable(fields, height, (name) =>
    name === index ? rowNumbers(offset, height) : columns.get(name)!,
  );
}

function rowNumbers(offset: number, height: number): Column {
  const [first, last] = height === 0 ? [0, 0] : [offset, offset + height - 1];
  if (last > U32_MAX) {
    throw new ComputeError(`withRowIndex: from the offset ${offset}, the last row's number overflows u32`, {
      row: height - 1,
      value: last,
    });
  }
  const numbers = new (intArrayFor(first, last))(height);
  for (let row = 0; row < height; row++) numbers[row] = first + row;
  return intColumn("u32", numbers, null, first, last);
}
