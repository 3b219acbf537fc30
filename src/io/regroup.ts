import type { Column } from "../columns/column.js";
import { compactText } from "../columns/compact-text.js";
import { concatColumns } from "../columns/concat.js";
import { Encoded, encodedColumn } from "../columns/encoded-text.js";
import { mapTexts } from "../columns/map-texts.js";
import { sliceColumn } from "../columns/slice.js";
import type { Table } from "../columns/table.js";
import { concatTables, rowsOf } from "../columns/table-rows.js";
import type { Fields } from "../core/dtype.js";
import { checkHeight } from "../runtime/steps/result-size.js";
import { buildTable } from "../runtime/steps/take-rows.js";
import { withSharedTexts } from "./share-texts.js";

// The same rows, in tables of other heights.

/** @param check hears the height so far, and may throw */
export async function gathered(
  fields: Fields,
  tables: AsyncIterable<Table>,
  check: (height: number) => void,
): Promise<Table> {
  const kept: Table[] = [];
  let height = 0;
  for await (const table of tables) {
    checkHeight("scan", (height += table.height));
    check(height);
    if (table.height > 0) kept.push(detached(table));
  }
  const whole = concatTables(fields, kept);
  // Texts may repeat from batch to batch that did not within one.
  return kept.length > 1 ? mapTexts(whole, (column) => withSharedTexts(column, "whole")) : whole;
}

/** Joins tables until each has `rows`, but for the last. It gives at least one if it is given one. */
export async function* atLeast(rows: number, tables: AsyncIterable<Table>): AsyncGenerator<Table> {
  let held: Table[] = [];
  let height = 0;
  for await (const table of tables) {
    held.push(detached(table));
    if ((height += table.height) < rows) continue;
    yield concatTables(table.fields, held);
    [held, height] = [[], 0];
  }
  if (held.length > 0) yield concatTables(held[0].fields, held);
}

/** Tables of exactly `rows`, and then one of any that are left. */
export async function* exactly(rows: number, tables: AsyncIterable<Table>): AsyncGenerator<Table> {
  let held: Table[] = [];
  let height = 0;
  for await (const table of tables) {
    for (let start = 0; start < table.height;) {
      const part = rowsOf(table, start, start + rows - height);
      held.push(detached(part));
      [start, height] = [start + part.height, height + part.height];
      if (height < rows) continue;
      yield concatTables(table.fields, held);
      [held, height] = [[], 0];
    }
  }
  if (height > 0) yield concatTables(held[0].fields, held);
}

/** A table to keep. The few rows that a filter leaves of a batch would otherwise hold on to all of its texts. */
export function detached(table: Table): Table {
  return mapTexts(table, (column) => {
    const { encoded, validity } = column;
    if (encoded === null) return compactText(column);
    return encoded.hasSpareTexts
      ? encodedColumn(new Encoded(encoded.ownTexts, encoded.ownCodes), validity)
      : column;
  });
}

/** The same rows in arrays of their own, but for the texts that their codes point at. */
export function copyOf(table: Table): Table {
  const copy = (column: Column): Column => concatColumns([column, sliceColumn(column, 0, 0)]);
  return buildTable(table.fields, table.height, (name) => copy(table.columns.get(name)!));
}
