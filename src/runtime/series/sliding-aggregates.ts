import type { BoolColumn, Column } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { gatherBytes } from "../../columns/gather.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { isFailure } from "../../core/failure.js";
import { oneGroup } from "../../kernels/groups.js";
import { amongMarked, countsOf, type Windows } from "../../kernels/sliding/windows.js";
import { checkCall } from "../../plan/check-call.js";
import type { Checked, CheckedCall } from "../../plan/checked.js";
import { areRowWise } from "../../plan/expressions.js";
import type { Context } from "../context.js";
import { type Failures, materialise, type Vector } from "../evaluate/operand.js";
import { keepingFailures, runSchedule } from "../evaluate/run-schedule.js";
import { schedule } from "../evaluate/schedule.js";
import { slidingKernelOf } from "./sliding-kernels.js";

/** An aggregate of each window. */
export interface Slid {
  readonly column: Column;
  /** Where any of these is above 0 the window's value means nothing: a row of it failed, or the kernel could not tell. */
  readonly inDoubt: readonly ArrayLike<number>[];
}

/** What an aggregate reads: row-wise values, in the rows where a row-wise condition holds. */
interface Reading {
  readonly values: readonly Checked[];
  readonly condition: Checked | null;
}

function readingOf({ args }: CheckedCall): Reading {
  const [sole] = args;
  if (args.length === 1 && sole.kind === "call") {
    const [value, condition] = sole.args;
    if (sole.op === "filter") return { values: [value], condition };
    if (sole.op === "dropNulls") return { values: [value], condition: checkCall("isNotNull", [value], {}) };
  }
  return { values: args, condition: null };
}

/** Whether a call can be worked out for all windows at once, at a cost that does not grow with their width. */
export function canSlide(call: CheckedCall): boolean {
  const { values, condition } = readingOf(call);
  const exprs = condition === null ? values : [...values, condition];
  return (
    slidingKernelOf(call.op) !== null && exprs.every(({ length }) => length === "rows") && areRowWise(exprs)
  );
}

export function slideAggregate(
  call: CheckedCall,
  table: Table,
  order: Int32Array,
  all: Windows,
  context: Context,
): Slid {
  const { values, condition } = readingOf(call);
  const inDoubt: ArrayLike<number>[] = [];
  let [rows, windows] = [order, all];
  const doubt = (failures: Failures | null): void => {
    if (failures !== null)
      inDoubt.push(
        countsOf(
          windows,
          Uint8Array.from(rows, (row) => +isFailure(failures[row])),
        ),
      );
  };
  if (condition !== null) {
    const { column, failures } = vectorOf(condition, table, context);
    doubt(failures);
    const marks = gatherBytes(bothValid((column as BoolColumn).values, column.validity)!, order);
    [rows, windows] = [order.filter((_, place) => marks[place] === 1), amongMarked(all, marks)];
  }
  const columns = values.map((value) => {
    const { column, failures } = vectorOf(value, table, context);
    doubt(failures);
    return take(column, rows);
  });
  const result = slidingKernelOf(call.op)!(
    columns,
    windows,
    call.options as never,
    call.dtype,
    context.accelerators,
  );
  return "unknown" in result
    ? { column: result.column, inDoubt: [...inDoubt, result.unknown] }
    : { column: result, inDoubt };
}

/** Its failures stay values, since no window may need them. */
function vectorOf(expr: Checked, table: Table, context: Context): Vector {
  const [{ operand }] = runSchedule(
    schedule([expr]),
    table,
    oneGroup(table.height),
    context,
    keepingFailures,
  );
  return materialise(operand, expr.dtype, table.height, context.accelerators);
}
