import type { Column } from "../columns/column.js";
import { gatherInts } from "../columns/gather.js";
import type { Table } from "../columns/table.js";
import { isFailure } from "../core/failure.js";
import { firstRows } from "../kernels/group-rows.js";
import { type Groups, oneGroup, tally } from "../kernels/groups.js";
import type { Checked, CheckedColumn, CheckedLiteral } from "../plan/checked.js";
import { formatExpr } from "../plan/format-expr.js";
import type { Context } from "./context.js";
import { type Result, unequalLengths } from "./evaluate/align.js";
import { materialise, type Operand, raiseAt, through, type Vector } from "./evaluate/operand.js";
import { regionOf } from "./evaluate/region.js";
import { soleProgram } from "./evaluate/regions.js";
import { runRegion } from "./evaluate/run-region.js";
import { keepingFailures, leafOperand, runSchedule } from "./evaluate/run-schedule.js";
import { schedule } from "./evaluate/schedule.js";

/** @param owner the step, or the part of one, for which these expressions may be prepared only once */
function evaluate(
  exprs: readonly Checked[],
  table: Table,
  groups: Groups,
  context: Context,
  owner?: object,
): Result[] {
  const { schedules } = context;
  if (owner === undefined || schedules === null) {
    return runAtOnce(exprs, table, context) ?? runSchedule(schedule(exprs), table, groups, context);
  }
  if (!schedules.has(owner)) schedules.set(owner, schedule(exprs));
  return runSchedule(schedules.get(owner)!, table, groups, context);
}

/** On a small frame, scheduling would take longer than the loop. */
function runAtOnce(exprs: readonly Checked[], table: Table, context: Context): Result[] | null {
  const program = exprs.length === 1 ? soleProgram(exprs[0]) : null;
  if (program === null) return null;
  const operands = program.inputs.map((input) => leafOperand(input as CheckedColumn | CheckedLiteral, table));
  return [{ operand: runRegion(regionOf(program, false), operands, table.height, true, context), own: null }];
}

/** The column of an output. Here a failure at last becomes an error. */
function finish(
  expr: Checked,
  operand: Operand,
  length: number,
  rowOf: (at: number) => number | undefined,
  { accelerators }: Context,
): Column {
  const { column, failures } = materialise(operand, expr.dtype, length, accelerators);
  const failed = failures?.findIndex(isFailure) ?? -1;
  return failed === -1 ? column : raiseAt(failures![failed]!, rowOf(failed));
}

const sameRow = (row: number): number => row;

/** A column of `table.height` rows for each expression. None may have a length of its own. */
export function evaluateRows(
  exprs: readonly Checked[],
  table: Table,
  context: Context,
  owner?: object,
): Column[] {
  if (exprs.every((expr) => expr.kind === "column")) return exprs.map(({ name }) => table.columns.get(name)!);
  const results = evaluate(exprs, table, oneGroup(table.height), context, owner);
  return results.map(({ operand }, i) => finish(exprs[i], operand, table.height, sameRow, context));
}

/** As `evaluateRows`, where a row with no result is no error: it has a failure in place of its value. */
export function evaluateOutcomes(exprs: readonly Checked[], table: Table, context: Context): Vector[] {
  const results = runSchedule(schedule(exprs), table, oneGroup(table.height), context, keepingFailures);
  return results.map(({ operand }, i) =>
    materialise(operand, exprs[i].dtype, table.height, context.accelerators),
  );
}

/** For each aggregate or constant, a column of one value a group. Groups go by first appearance, less the empty ones. */
export function evaluateGroups(
  exprs: readonly Checked[],
  table: Table,
  groups: Groups,
  context: Context,
  owner?: object,
): Column[] {
  const firsts = groups.ids && tally(groups).firsts;
  const order = firsts && gatherInts(groups.ids!, firsts);
  return evaluate(exprs, table, groups, context, owner).map(({ operand }, i) =>
    finish(
      exprs[i],
      order ? through(operand, order) : operand,
      order?.length ?? 1,
      (group) => firsts?.[group],
      context,
    ),
  );
}

/** As `evaluateGroups`, but in the order of the groups' ids, and with the empty ones. */
export function evaluateEveryGroup(expr: Checked, table: Table, groups: Groups, context: Context): Column {
  const [{ operand }] = evaluate([expr], table, groups, context);
  function rowOf(group: number): number | undefined {
    const row = firstRows(groups)[group];
    return row < 0 ? undefined : row;
  }
  return finish(expr, operand, groups.count, rowOf, context);
}

export function isSingle({ length }: Checked): boolean {
  return length === "scalar" || length === "constant";
}

/** Columns of one length: that of the expressions, where aggregates and constants alone give one row. */
export function evaluateSelection(
  exprs: readonly Checked[],
  table: Table,
  context: Context,
  owner?: object,
): Column[] {
  if (exprs.every(isSingle)) return evaluateGroups(exprs, table, oneGroup(table.height), context, owner);
  if (exprs.every(({ length }) => length !== "own")) return evaluateRows(exprs, table, context, owner);
  const results = evaluate(exprs, table, oneGroup(table.height), context, owner);
  const lengths = exprs.map((expr, i) => (isSingle(expr) ? null : (results[i].own?.length ?? table.height)));
  const height = lengths.find((length) => length !== null)!;
  const odd = lengths.findIndex((length) => length !== null && length !== height);
  if (odd !== -1) throw unequalLengths(formatExpr(exprs[odd]), height, lengths[odd]!);
  return results.map(({ operand }, i) => finish(exprs[i], operand, height, sameRow, context));
}
