import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { groupRows } from "../../kernels/group-rows.js";
import { groupedRows } from "../../kernels/partition.js";
import { exprsOf } from "../../plan/expressions.js";
import type { GroupSliceStep } from "../../plan/steps/group-slice.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { byName } from "./select.js";
import { buildTable } from "./take-rows.js";

export function runGroupSlice(step: GroupSliceStep, table: Table, context: Context): Table {
  const { keys, fields } = step;
  const keyColumns = evaluateRows(exprsOf(keys), table, context, keys);
  const { rows, starts } = groupedRows(groupRows(keyColumns, table.height, context.accelerators));
  const kept = endsOfGroups(rows, starts, step);
  const keysByName = byName(keys, keyColumns);
  return buildTable(fields, kept.length, (name) =>
    take(keysByName.get(name) ?? table.columns.get(name)!, kept),
  );
}

function endsOfGroups(rows: Int32Array, starts: Int32Array, { end, rows: most }: GroupSliceStep): Int32Array {
  const kept = scratchInts(rows.length);
  let count = 0;
  for (let group = 0; group + 1 < starts.length; group++) {
    const size = Math.min(most, starts[group + 1] - starts[group]);
    const first = end === "head" ? starts[group] : starts[group + 1] - size;
    for (let i = 0; i < size; i++) kept[count++] = rows[first + i];
  }
  return kept.subarray(0, count);
}
