import type { Column } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { ComputeError } from "../../core/errors.js";
import { type Groups, oneGroup } from "../../kernels/groups.js";
import { sizesOf, type Windows } from "../../kernels/sliding/windows.js";
import type { Checked } from "../../plan/checked.js";
import { columnsOf } from "../../plan/expressions.js";
import { only } from "../../plan/steps/parts.js";
import type { Context } from "../context.js";
import { evaluateGroups } from "../evaluate.js";
import { takeRows } from "../steps/take-rows.js";

/** Windows are copied until they have this many rows between them, and then aggregated. */
const BATCH_ROWS = 1 << 18;

/**
 * Aggregates any expressions, by copying each window's rows into a group of their own.
 * It takes time for each row of each window, but memory only for a batch, or for the widest window.
 * @param order the table's row at each of the places that the windows count
 */
export function aggregateCopies(
  exprs: readonly Checked[],
  table: Table,
  order: Int32Array,
  windows: Windows,
  context: Context,
): Column[] {
  const fields = only(table.fields, columnsOf(exprs));
  const run = (rows: Int32Array, groups: Groups): Column[] =>
    blamingRows(rows, () => evaluateGroups(exprs, takeRows(table, rows, fields), groups, context));
  const sizes = sizesOf(windows);
  const parts: Column[][] = [];
  let next = 0;
  do {
    const first = next;
    let length = 0;
    while (next < sizes.length && length < BATCH_ROWS) length += sizes[next++];
    parts.push(withScratch(() => run(...copyRows(order, windows, first, next, length))));
  } while (next < sizes.length);
  // Groups with no rows give no result, so one more result serves all the empty windows.
  if (sizes.includes(0)) parts.push(run(new Int32Array(0), oneGroup(0)));
  const whole = exprs.map((_, i) => concatColumns(parts.map((part) => part[i])));
  let filled = 0;
  const places = sizes.map((size) => (size === 0 ? whole[0].length - 1 : filled++));
  return whole.map((column) => take(column, places));
}

function copyRows(
  order: Int32Array,
  { starts, ends }: Windows,
  first: number,
  end: number,
  length: number,
): [rows: Int32Array, groups: Groups] {
  const [rows, ids] = [scratchInts(length), scratchInts(length)];
  let count = 0;
  for (let window = first, at = 0; window < end; window++) {
    for (let place = starts[window]; place < ends[window]; place++, at++) {
      rows[at] = order[place];
      ids[at] = count;
    }
    if (starts[window] < ends[window]) count++;
  }
  return [rows, { ids, count, length }];
}

/** Makes an error in a copy name the row that it was copied from. */
function blamingRows<Result>(rows: Int32Array, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ComputeError) || error.row === undefined) throw error;
    const { expression, value, cause } = error;
    const row = rows.at(error.row);
    const place = row === undefined ? `${expression}` : `${expression}, row ${row}`;
    const message = error.message.replace(`${expression}, row ${error.row}`, () => place);
    throw new ComputeError(message, { expression, row, value, cause });
  }
}
