import type { Table } from "../../columns/table.js";
import { sortRows } from "../../kernels/sort-rows.js";
import { exprsOf } from "../../plan/expressions.js";
import type { SortStep } from "../../plan/steps/sort.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { takeRows } from "./take-rows.js";

export function runSort({ keys, limit, fields }: SortStep, table: Table, context: Context): Table {
  const columns = evaluateRows(exprsOf(keys), table, context, keys);
  const order = keys.map(({ descending, nullsLast }, i) => ({ column: columns[i], descending, nullsLast }));
  return takeRows(table, sortRows(order, context.accelerators, limit), fields);
}
