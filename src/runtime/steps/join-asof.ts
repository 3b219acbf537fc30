import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { takeOrNull } from "../../columns/take.js";
import { asofRows } from "../../kernels/asof-rows.js";
import type { JoinAsofStep } from "../../plan/steps/join-asof.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";

export function runJoinAsof(
  step: JoinAsofStep,
  left: Table,
  context: Context,
  [right]: readonly Table[],
): Table {
  const matches = asofRows(
    evaluateRows([step.leftOn, ...step.leftKeys], left, context, step.leftKeys),
    evaluateRows([step.rightOn, ...step.rightKeys], right, context, step.rightKeys),
    step,
    context.accelerators,
  );
  const columns = new Map<string, Column>();
  for (const { name, side, source } of step.columns) {
    columns.set(
      name,
      side === "left" ? left.columns.get(source)! : takeOrNull(right.columns.get(source)!, matches),
    );
  }
  return { fields: step.fields, columns, height: left.height };
}
