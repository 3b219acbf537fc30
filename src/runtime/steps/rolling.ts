import { withValidity } from "../../columns/derive.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { holdsEnd, holdsStart } from "../../core/span.js";
import { invert } from "../../kernels/partition.js";
import type { Windows } from "../../kernels/sliding/windows.js";
import type { RollingStep } from "../../plan/steps/rolling.js";
import type { Context } from "../context.js";
import { aggregateWindows } from "../series/aggregate-windows.js";
import { plus } from "../series/exact.js";
import { Cursor, type SortedIndex, sortedIndex } from "../series/sorted-index.js";
import { byName } from "./select.js";
import { buildTable } from "./take-rows.js";

export function runRolling(step: RollingStep, table: Table, context: Context): Table {
  const { outputs, fields } = step;
  const index = sortedIndex("rolling", step, table, context);
  const places = scratchInts(table.height);
  invert(index.rows, places);
  const sorted = aggregateWindows(outputs, table, index.rows, windowsOf(step, index), context);
  const made = byName(
    outputs,
    sorted.map((column) => take(column, places)),
  );
  made.set(step.index, withValidity(table.columns.get(step.index)!, null));
  return buildTable(fields, table.height, (name) => made.get(name) ?? table.columns.get(name)!);
}

/** One for each place. Rows with the same index have the same window. */
function windowsOf({ period, closed }: RollingStep, index: SortedIndex): Windows {
  const { axis, values, starts: groups } = index;
  const move = axis.moverBy(period);
  const [starts, ends] = [scratchInts(values.length), scratchInts(values.length)];
  for (let group = 0; group + 1 < groups.length; group++) {
    const lows = new Cursor(index, group, !holdsStart(closed));
    const highs = new Cursor(index, group, holdsEnd(closed));
    for (let place = groups[group]; place < groups[group + 1]; place++) {
      const value = values[place];
      const start = move(value, -1);
      // A day that a zone skipped takes no time, but the row must still be in its own window.
      starts[place] = lows.seek(start < value ? start : plus(value, -1));
      ends[place] = highs.seek(value);
    }
  }
  return { starts, ends };
}
