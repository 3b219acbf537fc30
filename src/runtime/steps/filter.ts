import type { BoolColumn } from "../../columns/column.js";
import { rowsWhere } from "../../columns/rows-where.js";
import type { Table } from "../../columns/table.js";
import type { FilterStep } from "../../plan/steps/filter.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { takeRows } from "./take-rows.js";

export function runFilter(step: FilterStep, table: Table, context: Context): Table {
  return takeRows(table, rowsWhere(conditionOf(step, table, context), context.accelerators), step.fields);
}

export function conditionOf(step: FilterStep, table: Table, context: Context): BoolColumn {
  return evaluateRows([step.predicate], table, context, step)[0] as BoolColumn;
}
