import type { Accelerators } from "../../columns/accelerators.js";
import { type BoolColumn, type Column, type ListColumn, listColumn } from "../../columns/column.js";
import { compactList } from "../../columns/compact-list.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { writeOwners } from "../../columns/offsets.js";
import { rowsWhere } from "../../columns/rows-where.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { blame, Failure } from "../../core/failure.js";
import { type Groups, takeGroups } from "../../kernels/groups.js";
import { implode } from "../../kernels/lists/implode.js";
import { singleItems } from "../../kernels/lists/items.js";
import { listSums } from "../../kernels/lists/sums.js";
import type { Checked, CheckedCall } from "../../plan/checked.js";
import { ELEMENT } from "../../plan/items.js";
import type { Result } from "./align.js";
import { itemExprOf, SOUGHT } from "./item-expr.js";
import { anyFailures, type Failures, materialise, through, type Vector, vector } from "./operand.js";
import { type Schedule, schedule } from "./schedule.js";

/** Runs a schedule of one output, whose failures stay values. */
export type RunItems = (schedule: Schedule, items: Table, lists: Groups) => Result;

const schedules = new WeakMap<CheckedCall, Schedule>();

/**
 * Evaluates a list operation on the items of all lists at once, with each list as a group. So it means just what it
 * does in `agg`. An item that fails spoils its own list.
 */
export function runPerList(
  call: CheckedCall,
  [column, value]: readonly Column[],
  run: RunItems,
  accelerators: Accelerators,
): Vector {
  return withScratch(() => {
    const lists = compactList(column as ListColumn);
    const sums = call.op === "list.sum" ? listSums(lists, call.dtype) : null;
    if (sums !== null) return vector(sums);

    const { offsets, items, length, validity } = lists;
    const owners = writeOwners(offsets, scratchInts(items.length));
    const groups = { ids: owners, count: length, length: items.length };
    const columns = new Map([[ELEMENT, items]]);
    if (value !== undefined && call.args[1].kind !== "literal") columns.set(SOUGHT, take(value, owners));
    const fields = new Map([...columns].map(([name, { dtype }]) => [name, dtype]));

    if (!schedules.has(call)) schedules.set(call, schedule([itemExprOf(call)]));
    const prepared = schedules.get(call)!;
    const result = run(prepared, { fields, columns, height: items.length }, groups);
    const { values, among } = valuesOf(call, prepared.outputs[0].node, result, groups, accelerators);
    const whole = assembled(call, lists, values.column, among, among === groups, accelerators);
    return vector(
      withValidity(whole, bothValid(validity, whole.validity)),
      values.failures && firstOfEachList(call, values.failures, among, lists),
    );
  });
}

/** @returns the values, and their lists: null where each list has just one */
function valuesOf(
  call: CheckedCall,
  body: Checked,
  { operand, own }: Result,
  items: Groups,
  accelerators: Accelerators,
): { values: Vector; among: Groups | null } {
  // A constant stands for every item, and so does an aggregate that is a condition.
  const isBroadcast = body.length === "constant" || (call.op === "list.filter" && body.length === "scalar");
  const among = isBroadcast || body.length === "rows" ? items : own;
  const spread = isBroadcast ? through(operand, items.ids!) : operand;
  return { values: materialise(spread, body.dtype, among?.length ?? items.count, accelerators), among };
}

function assembled(
  { op, dtype }: CheckedCall,
  { offsets, items }: ListColumn,
  values: Column,
  among: Groups | null,
  keepsLengths: boolean,
  accelerators: Accelerators,
): Column {
  if (among === null) return op === "list.eval" ? singleItems(values, dtype) : values;
  if (op !== "list.filter")
    return keepsLengths ? listColumn(dtype, offsets, values, null) : implode(values, among, dtype);
  const kept = rowsWhere(values as BoolColumn, accelerators);
  return implode(take(items, kept), takeGroups(among, kept), dtype);
}

/** Each is blamed on the whole call, and has no row until one is seen. A null list has none. */
function firstOfEachList(
  call: CheckedCall,
  failures: Failures,
  among: Groups | null,
  { length, validity }: ListColumn,
): Failures | null {
  const firsts = new Array<Failure | undefined>(length).fill(undefined);
  failures.forEach((failure, at) => {
    const row = among === null ? at : among.ids![at];
    if (failure === undefined || validity?.[row] === 0) return;
    firsts[row] ??= blame(call, new Failure(failure.problem, failure.values, failure.cause));
  });
  return anyFailures(firsts);
}
