import { gatherInts } from "../../columns/gather.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { isOf } from "../../core/dtype.js";
import type { Integer } from "../../core/scalar.js";
import { holdsEnd, holdsStart } from "../../core/span.js";
import type { DynamicGroupsStep } from "../../plan/steps/dynamic-groups.js";
import type { Context } from "../context.js";
import { aggregateWindows } from "../series/aggregate-windows.js";
import { Axis } from "../series/axis.js";
import { IntegerBuffer, plus } from "../series/exact.js";
import { type Grid, gridFrom, outOfRange } from "../series/grid.js";
import { Cursor, type SortedIndex, sortedIndex } from "../series/sorted-index.js";
import { checkCells } from "./result-size.js";
import { byName } from "./select.js";
import { buildTable } from "./take-rows.js";

const ADVICE = "lengthen every, or shorten period";

export function runDynamicGroups(step: DynamicGroupsStep, table: Table, context: Context): Table {
  const { outputs, fields } = step;
  const index = sortedIndex("groupByDynamic", step, table, context);
  const { axis, values, starts } = index;
  const grids = Array.from(starts.subarray(0, -1), (place) => gridFrom(axis, values[place], step));
  // There may be too many even to count.
  checkCells("groupByDynamic", fewestWindows(step, index, grids), fields.size, context, ADVICE, "at least ");
  let count = 0;
  forEachWindow(step, index, grids, () => count++);
  checkCells("groupByDynamic", count, fields.size, context, ADVICE);

  const windows = { starts: new Int32Array(count), ends: new Int32Array(count) };
  const labels = new IntegerBuffer(count);
  const labelAxis = isOf(axis.dtype, "integer") ? new Axis("i64") : axis;
  forEachWindow(step, index, grids, (low, high, start, end) => {
    const label = step.label === "left" ? start : step.label === "right" ? end : values[low];
    if (!labelAxis.holds(label)) throw outOfRange();
    windows.starts[labels.length] = low;
    windows.ends[labels.length] = high;
    labels.push(label);
  });
  const made = byName(outputs, aggregateWindows(outputs, table, index.rows, windows, context));
  made.set(step.index, labels.toColumn(labelAxis.dtype));
  const firsts = gatherInts(index.rows, windows.starts);
  return buildTable(fields, count, (name) => made.get(name) ?? take(table.columns.get(name)!, firsts));
}

/** As in Polars, windows before number 0 are used only as far as the group's first value needs them. */
function firstNumber({ starts }: Grid, first: Integer, { closed }: DynamicGroupsStep): Integer {
  const number = starts.lastUpTo(holdsStart(closed) ? first : plus(first, -1));
  return number < 0 ? number : 0;
}

/** Visits each window that has rows, with their places and its bounds. Empty stretches are leapt over. */
function forEachWindow(
  step: DynamicGroupsStep,
  index: SortedIndex,
  grids: readonly Grid[],
  visit: (low: number, high: number, start: Integer, end: Integer) => void,
): void {
  const { axis, values, starts } = index;
  const { longest } = axis.extentOf(step.period);
  grids.forEach((grid, group) => {
    const lows = new Cursor(index, group, !holdsStart(step.closed));
    const highs = new Cursor(index, group, holdsEnd(step.closed));
    for (let number = firstNumber(grid, values[starts[group]], step); ;) {
      const start = grid.starts.at(number);
      const low = lows.seek(start);
      if (low === starts[group + 1]) return;
      const end = grid.endOf(number);
      const high = highs.seek(end);
      number = plus(number, 1);
      if (high <= low) {
        const reaching = grid.starts.lastUpTo(plus(values[low], -longest));
        if (reaching > number) number = reaching;
      } else if (grid.starts.at(number) !== start) {
        visit(low, high, start, end);
      }
    }
  });
}

/** No span of the calendar is shorter than this share of its usual length, but where a zone has skipped a day. */
const LEAST_SHARE = 0.9;

/** Counts, for each row, windows that start after the row before it and still reach it. */
function fewestWindows(
  step: DynamicGroupsStep,
  { axis, values, starts }: SortedIndex,
  grids: readonly Grid[],
): number {
  const period = axis.extentOf(step.period).usual * LEAST_SHARE;
  const every = Number(axis.extentOf(step.every).longest);
  let count = 0;
  if (period < every) return count;
  grids.forEach((grid, group) => {
    let previous = grid.starts.at(0);
    for (let place = starts[group]; place < starts[group + 1]; previous = values[place++]) {
      const gap = Number(plus(values[place], -previous));
      count += Math.max(Math.floor(Math.min(gap, period) / every) - 1, 0);
    }
  });
  return count;
}
