import type { BoolColumn } from "../../columns/column.js";
import { rowsWhere } from "../../columns/rows-where.js";
import type { Table } from "../../columns/table.js";
import type { FilterStep } from "../../plan/steps/filter.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { separableParts } from "../selection/conditions.js";
import { rowsPassing, type Sieve, sift } from "../selection/sift.js";
import { atRows, gather, type View, viewOf } from "../selection/view.js";
import { takeRows } from "./take-rows.js";

export function runFilter(step: FilterStep, table: Table, context: Context): Table {
  if (table.height >= context.fewestRowsToSelect) return gather(filterView(step, viewOf(table), [], context));
  const [flags] = evaluateRows([step.predicate], table, context, step);
  return takeRows(table, rowsWhere(flags as BoolColumn, context.accelerators), step.fields);
}

/** The result may hold scratch memory. */
export function filterView(
  { predicate, fields }: FilterStep,
  view: View,
  sieves: readonly Sieve[],
  context: Context,
): View {
  const parts = separableParts(predicate, context);
  if (parts !== null) return sift(view, [...sieves, ...parts], fields, context);
  const sieved = sift(view, sieves, view.fields, context);
  return atRows(sieved, rowsPassing(sieved, predicate, context), fields);
}
