import type { Table } from "../../columns/table.js";
import { exprsOf } from "../../plan/expressions.js";
import type { WithColumnsStep } from "../../plan/steps/with-columns.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { byName } from "./select.js";
import { buildTable } from "./take-rows.js";

export function runWithColumns(step: WithColumnsStep, table: Table, context: Context): Table {
  const added = byName(step.outputs, evaluateRows(exprsOf(step.outputs), table, context, step));
  return buildTable(step.fields, table.height, (name) => added.get(name) ?? table.columns.get(name)!);
}
