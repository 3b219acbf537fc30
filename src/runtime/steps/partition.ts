import { withScratch } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { groupRows } from "../../kernels/group-rows.js";
import { groupedRows } from "../../kernels/partition.js";
import type { Output } from "../../plan/checked.js";
import { exprsOf } from "../../plan/expressions.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { takeRows } from "./take-rows.js";

/** A table for each group, by first appearance. Each has its own arrays, so that one does not keep the others alive. */
export function partitionTable(table: Table, keys: readonly Output[], context: Context): Table[] {
  return withScratch(() => {
    const groups = groupRows(evaluateRows(exprsOf(keys), table, context), table.height, context.accelerators);
    const { rows, starts } = groupedRows(groups);
    return Array.from({ length: groups.count }, (_, group) =>
      takeRows(table, rows.subarray(starts[group], starts[group + 1]), table.fields),
    );
  });
}
