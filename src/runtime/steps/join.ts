import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { take, takeOrNull } from "../../columns/take.js";
import { joinRows } from "../../kernels/join-rows.js";
import { isOptional, type JoinStep } from "../../plan/steps/join.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { validateKeys } from "./join-validation.js";
import { checkCells } from "./result-size.js";

export function runJoin(step: JoinStep, left: Table, context: Context, [right]: readonly Table[]): Table {
  const { how, fields } = step;
  const leftKeys = evaluateRows(step.leftKeys, left, context, step.leftKeys);
  const rightKeys = evaluateRows(step.rightKeys, right, context, step.rightKeys);
  validateKeys(step, "left", leftKeys, context);
  validateKeys(step, "right", rightKeys, context);
  const rows = joinRows(
    how,
    leftKeys,
    rightKeys,
    left.height,
    right.height,
    (height) => checkCells("join", height, fields.size, context),
    context.accelerators,
  );
  const tables = { left, right };
  const columns = new Map<string, Column>();
  for (const { name, side, source } of step.columns) {
    const pick = isOptional(side, how) ? takeOrNull : take;
    columns.set(name, pick(tables[side].columns.get(source)!, rows[side]));
  }
  return { fields, columns, height: rows.left.length };
}
