import type { Accelerators } from "../../columns/accelerators.js";
import type { BoolColumn, Column } from "../../columns/column.js";
import { countColumn } from "../../columns/integers.js";
import { rowsWhere } from "../../columns/rows-where.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { isFailure } from "../../core/failure.js";
import { groupRows } from "../../kernels/group-rows.js";
import { type Groups, groupSizes, oneGroup, takeGroups } from "../../kernels/groups.js";
import { sortRows } from "../../kernels/sort-rows.js";
import { type OptionsOf, ruleOf } from "../../ops/table.js";
import type { Checked, CheckedCall, CheckedColumn, CheckedLiteral } from "../../plan/checked.js";
import { implementationOf } from "../../rowwise/table.js";
import type { Context } from "../context.js";
import { isRange, runRange } from "../series/ranges.js";
import { align, type Aligned, type Result } from "./align.js";
import { runColumnOp } from "./column-op.js";
import { allowEmptyGroups } from "./empty-groups.js";
import { sortedFor, unsorted } from "./in-order.js";
import { runsOnItems } from "./item-expr.js";
import {
  anyFailures,
  canFail,
  constant,
  firstOf,
  materialise,
  type Operand,
  placed,
  through,
  type Vector,
  vector,
} from "./operand.js";
import { type RunItems, runPerList } from "./per-list.js";
import type { Region } from "./region.js";
import { runRegion } from "./run-region.js";
import { orderingKeyCount, type Schedule, type Task } from "./schedule.js";
import { sortKeys } from "./sort-keys.js";

const plain = (operand: Operand): Result => ({ operand, own: null });

/** Runs the region of an output that has a value for each row of the table. */
type RunOutput = (
  output: Checked,
  region: Region,
  operands: readonly Operand[],
  length: number,
  context: Context,
) => Operand;

const toColumn: RunOutput = (_, region, operands, length, context) =>
  runRegion(region, operands, length, true, context);

/** What is computed within an `over` is no output yet, so its failures stay values. */
export const keepingFailures: RunOutput = (_, region, operands, length, context) =>
  runRegion(region, operands, length, false, context);

/** Runs each task in turn, and gives the results of the outputs. */
export function runSchedule(
  { tasks, outputs }: Schedule,
  table: Table,
  groups: Groups,
  context: Context,
  runOutput = toColumn,
): Result[] {
  const results: (Result | undefined)[] = new Array<Result>(tasks.length);
  const scopes = [groups];
  for (const task of tasks) {
    const operands = task.operands.map(({ id }) => results[id]!);
    if (task.isPartition) {
      const keepsCodes = allowEmptyGroups(outputs.map(({ node }) => node));
      scopes[task.inner!.id] = partition(
        task,
        operands,
        scopes[task.scope.id],
        keepsCodes,
        context.accelerators,
      );
    } else {
      results[task.id] = runTask(task, operands, table, scopes, context, runOutput);
    }
    for (const operand of task.operands) if (operand.lastReader === task) results[operand.id] = undefined;
  }
  return outputs.map(({ id }) => results[id]!);
}

function runTask(
  task: Task,
  operands: readonly Result[],
  table: Table,
  scopes: readonly Groups[],
  context: Context,
  runOutput: RunOutput,
): Result {
  const { accelerators } = context;
  const { node, region, inner } = task;
  if (node.kind !== "call") return plain(leafOperand(node, table));
  const scope = scopes[task.scope.id];
  if (inner !== null) {
    const within = task.sorted === null ? over : overInOrder;
    return plain(within(task, operands, scope, scopes[inner.id], context, table));
  }
  if (node.op === "len" && node.args.length === 0) {
    const sizes = vector(countColumn(groupSizes(scope)));
    return plain(scope.ids === null ? firstOf(sizes) : sizes);
  }
  const aligned = align(node, region?.program.inputs ?? node.args, operands, scope);
  const { groups } = aligned;
  const own = node.length === "own" ? groups : null;
  if (region !== null) {
    const isOutput = task.lastReader === task && node.length === "rows";
    if (isOutput) return plain(runOutput(node, region, aligned.operands, groups.length, context));
    return { operand: runRegion(region, aligned.operands, groups.length, false, context), own };
  }
  if (ruleOf(node.op).reach === "row") return { operand: view(node, aligned, context), own };
  const vectors = vectorsOf(node, aligned, accelerators);
  if (isRange(node)) return runRange(node, vectors, scope, context);
  return node.op === "filter"
    ? filter(vectors[0], vectors[1], groups, accelerators)
    : runColumnOp(node, vectors, groups, accelerators);
}

export function leafOperand(node: CheckedColumn | CheckedLiteral, table: Table): Operand {
  return node.kind === "literal" ? constant(node.value) : vector(table.columns.get(node.name)!);
}

function vectorsOf(
  { args }: CheckedCall,
  { operands, groups }: Aligned,
  accelerators: Accelerators,
): Vector[] {
  return operands.map((operand, i) => materialise(operand, args[i].dtype, groups.length, accelerators));
}

/** A row-wise call that works on whole columns. */
function view(call: CheckedCall, aligned: Aligned, context: Context): Operand {
  const isConstant = aligned.operands.every(({ column }) => column === null);
  const vectors = vectorsOf(
    call,
    isConstant ? { ...aligned, groups: oneGroup(1) } : aligned,
    context.accelerators,
  );
  const columns = vectors.map(({ column }) => column);
  const result = runsOnItems(call)
    ? runOnItems(call, columns, context)
    : vector(implementationOf(call).view!(columns, call));
  const failed = [...vectors, result].flatMap(({ failures }) => (failures === null ? [] : [failures]));
  const nullWins = implementationOf(call).sees === undefined;
  const hasNull = (row: number): boolean =>
    vectors.some(({ column, failures }) => column.validity?.[row] === 0 && failures?.[row] === undefined);
  const failures = failed[0]?.map((_, row) =>
    nullWins && hasNull(row) ? undefined : failed.find((each) => each[row] !== undefined)?.[row],
  );
  return isConstant ? firstOf(vector(result.column, failures)) : vector(result.column, failures);
}

export function runOnItems(call: CheckedCall, operands: readonly Column[], context: Context): Vector {
  const run: RunItems = (body, items, lists) => runSchedule(body, items, lists, context, keepingFailures)[0];
  return runPerList(call, operands, run, context.accelerators);
}

/** A row that is removed takes its failure with it. A row whose condition failed stays, and fails. */
function filter(values: Vector, condition: Vector, groups: Groups, accelerators: Accelerators): Result {
  let rows = rowsWhere(condition.column as BoolColumn, accelerators);
  if (condition.failures !== null) {
    const failed = condition.failures.flatMap((failure, row) => (failure === undefined ? [] : [row]));
    rows = Int32Array.from(new Set([...rows, ...failed])).sort();
  }
  const failureAt = (row: number) => condition.failures?.[row] ?? values.failures?.[row];
  const failures =
    canFail(values) || canFail(condition)
      ? anyFailures(Array.from(rows, (row) => failureAt(row) && placed(failureAt(row)!, row)))
      : null;
  return { operand: vector(take(values.column, rows), failures), own: takeGroups(groups, rows) };
}

/** One value for each row of the table, from an expression of any length but its own. */
export function overRows({ node }: Task, { operand }: Result, { ids }: Groups): Operand {
  return node.length === "scalar" && ids !== null ? through(operand, ids) : operand;
}

function keysOf(
  tasks: readonly Task[],
  keys: readonly Result[],
  scope: Groups,
  accelerators: Accelerators,
): Vector[] {
  return keys.map((key, i) =>
    materialise(overRows(tasks[i], key, scope), tasks[i].node.dtype, scope.length, accelerators),
  );
}

function partition(
  { operands }: Task,
  keys: readonly Result[],
  scope: Groups,
  keepsCodes: boolean,
  accelerators: Accelerators,
): Groups {
  return groupRows(
    keysOf(operands, keys, scope, accelerators).map(({ column }) => column),
    scope.length,
    accelerators,
    scope,
    keepsCodes,
  );
}

function over(
  { operands: tasks }: Task,
  [values, ...keys]: readonly Result[],
  outer: Groups,
  inner: Groups,
  { accelerators }: Context,
): Operand {
  return failedKey(tasks.slice(1), keys, outer, accelerators) ?? overRows(tasks[0], values, inner);
}

/** Ties keep their order. The groups may interleave, so the rows are sorted by the ordering keys alone. */
function overInOrder(
  { node, operands: tasks, sorted }: Task,
  keys: readonly Result[],
  outer: Groups,
  inner: Groups,
  context: Context,
  table: Table,
): Operand {
  const { accelerators } = context;
  const failed = failedKey(tasks, keys, outer, accelerators);
  if (failed !== null) return failed;
  const call = node as CheckedCall;
  const count = orderingKeyCount(call);
  const by = keysOf(tasks.slice(-count), keys.slice(-count), outer, accelerators).map(({ column }) => column);
  const order = sortRows(sortKeys(by, call.options as OptionsOf<"over">), accelerators);
  const groups = takeGroups(inner, order);
  const [values] = runSchedule(
    sorted!,
    sortedFor(call.args[0], table, order),
    groups,
    context,
    keepingFailures,
  );
  return unsorted(overRows(sorted!.outputs[0], values, groups), order);
}

/** Where a key has failed, no row's group or place is known. */
function failedKey(
  tasks: readonly Task[],
  keys: readonly Result[],
  scope: Groups,
  accelerators: Accelerators,
): Operand | null {
  if (!keys.some(({ operand }) => canFail(operand))) return null;
  for (const { failures } of keysOf(tasks, keys, scope, accelerators)) {
    const row = failures?.findIndex(isFailure) ?? -1;
    if (row !== -1) return constant(placed(failures![row]!, row));
  }
  return null;
}
