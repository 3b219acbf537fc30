import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import type { Output } from "../../plan/checked.js";
import { exprsOf, type SelectStep } from "../../plan/step.js";
import { evaluateSelection } from "../evaluate.js";

export function runSelect(step: SelectStep, table: Table): Table {
  const columns = evaluateSelection(exprsOf(step.outputs), table, step);
  const height = columns[0]?.length ?? table.height;
  return { fields: step.fields, columns: byName(step.outputs, columns), height };
}

export function byName(outputs: readonly Output[], columns: readonly Column[]): Map<string, Column> {
  const named = new Map<string, Column>();
  outputs.forEach(({ name }, i) => named.set(name, columns[i]));
  return named;
}
