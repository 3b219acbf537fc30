import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { take, takeOrNull } from "../../columns/take.js";
import type { Integer } from "../../core/scalar.js";
import type { UpsampleStep } from "../../plan/steps/upsample.js";
import type { Context } from "../context.js";
import { IntegerBuffer } from "../series/exact.js";
import { type SortedIndex, sortedIndex } from "../series/sorted-index.js";
import { type Ticks, ticksFrom } from "../series/ticks.js";
import { checkCells } from "./result-size.js";
import { buildTable } from "./take-rows.js";

const ADVICE = "lengthen every";

export function runUpsample(step: UpsampleStep, table: Table, context: Context): Table {
  const { every, keys, fields } = step;
  const index = sortedIndex("upsample", step, table, context);
  const { axis, values, starts } = index;
  const ticks = Array.from(starts.subarray(0, -1), (place) => ticksFrom(axis, values[place], every));
  const fewest = ticks.reduce(
    (sum, each, group) => sum + Number(each.lastUpTo(values[starts[group + 1] - 1])) + 1,
    0,
  );
  checkCells("upsample", fewest, fields.size, context, ADVICE, "at least ");
  let height = 0;
  forEachRow(index, ticks, () => height++);
  checkCells("upsample", height, fields.size, context, ADVICE);

  const filled = new IntegerBuffer(height);
  const [rows, keyRows] = [scratchInts(height), scratchInts(height)];
  forEachRow(index, ticks, (value, row, isAdded) => {
    rows[filled.length] = isAdded ? -1 : row;
    keyRows[filled.length] = row;
    filled.push(value);
  });
  return buildTable(fields, height, (name) => {
    if (name === step.index) return filled.toColumn(axis.dtype);
    const column = table.columns.get(name)!;
    return keys.includes(name) ? take(column, keyRows) : takeOrNull(column, rows);
  });
}

/** Merges each group's rows with its ticks. An added row is given the row of the table that follows it. */
function forEachRow(
  { rows, values, starts }: SortedIndex,
  ticks: readonly Ticks[],
  visit: (value: Integer, row: number, isAdded: boolean) => void,
): void {
  ticks.forEach(({ at }, group) => {
    let number = 0;
    let tick = at(number);
    let last = tick;
    for (let place = starts[group]; place < starts[group + 1]; place++) {
      for (; tick < values[place]; tick = at(++number)) {
        if (tick > last) visit((last = tick), rows[place], true);
      }
      visit((last = values[place]), rows[place], false);
    }
  });
}
