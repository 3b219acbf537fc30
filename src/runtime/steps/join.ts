import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { take, takeOrNull } from "../../columns/take.js";
import type { JoinedRows } from "../../kernels/join/pairs.js";
import { joinRows } from "../../kernels/join-rows.js";
import { isOptional, type JoinStep } from "../../plan/steps/join.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { validateKeys } from "./join-validation.js";
import { checkCells } from "./result-size.js";

export function runJoin(step: JoinStep, left: Table, context: Context, [right]: readonly Table[]): Table {
  const rows = pairRows(step, left, right, context);
  const tables = { left, right };
  const columns = new Map<string, Column>();
  for (const { name, side, source } of step.columns) {
    const pick = isOptional(side, step.how) ? takeOrNull : take;
    columns.set(name, pick(tables[side].columns.get(source)!, rows[side]));
  }
  return { fields: step.fields, columns, height: rows.left.length };
}

/** In scratch memory. Of the tables it reads only the keys. */
export function pairRows(step: JoinStep, left: Table, right: Table, context: Context): JoinedRows {
  const leftKeys = evaluateRows(step.leftKeys, left, context, step.leftKeys);
  const rightKeys = evaluateRows(step.rightKeys, right, context, step.rightKeys);
  validateKeys(step, "left", leftKeys, context);
  validateKeys(step, "right", rightKeys, context);
  const checkSize = (height: number): void => checkCells("join", height, step.fields.size, context);
  return joinRows(step.how, leftKeys, rightKeys, left.height, right.height, checkSize, context.accelerators);
}
