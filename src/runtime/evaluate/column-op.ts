import type { Accelerators } from "../../columns/accelerators.js";
import type { Column } from "../../columns/column.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { take } from "../../columns/take.js";
import { blame, Failure } from "../../core/failure.js";
import { KernelFailure } from "../../kernels/failure.js";
import { type Groups, oneGroup } from "../../kernels/groups.js";
import type { Reshaped } from "../../kernels/reshape.js";
import { ruleOf } from "../../ops/table.js";
import type { CheckedCall } from "../../plan/checked.js";
import { runKernelOf } from "../column-kernels.js";
import { type Result, rowsByGroup } from "./align.js";
import { anyFailures, canFail, type Failures, firstOf, placed, type Vector, vector } from "./operand.js";

type Run = (columns: readonly Column[], groups: Groups) => Column | Reshaped;

/** Runs an aggregate, a window or a reshape. A failure, in it or in an operand, spoils only its own group. */
export function runColumnOp(
  call: CheckedCall,
  operands: readonly Vector[],
  groups: Groups,
  accelerators: Accelerators,
): Result {
  const run: Run = (columns, within) =>
    runKernelOf(call.op, columns, within, call.options, call.dtype, accelerators);
  const columns = operands.map(({ column }) => column);
  let spoiled = operands.some(canFail) ? firstOfEachGroup(call, operands, groups) : null;
  let result: Column | Reshaped;
  try {
    result = run(columns, groups);
  } catch (error) {
    if (!(error instanceof KernelFailure)) throw error;
    const inherited = spoiled;
    spoiled = failingGroups(call, run, columns, groups).map((own, group) => inherited?.[group] ?? own);
    result = run(withoutGroups(columns, groups, spoiled), groups);
  }
  if ("groups" in result) {
    return { operand: vector(result.column, spreadOver(result.groups, spoiled)), own: result.groups };
  }
  const values = vector(
    result,
    ruleOf(call.op).reach === "aggregate" ? spoiled : spreadOver(groups, spoiled),
  );
  const isSingle = call.length === "scalar" && groups.ids === null;
  return { operand: isSingle ? firstOf(values) : values, own: call.length === "own" ? groups : null };
}

function firstOfEachGroup(
  { args }: CheckedCall,
  operands: readonly Vector[],
  { ids, count }: Groups,
): Failures {
  const firsts = new Array<Failure | undefined>(count).fill(undefined);
  operands.forEach(({ failures }, i) => {
    const hasRows = args[i].length === "rows" || args[i].length === "own";
    failures?.forEach((failure, row) => {
      if (failure !== undefined) firsts[ids?.[row] ?? 0] ??= placed(failure, hasRows ? row : undefined);
    });
  });
  return firsts;
}

/** A kernel stops at its first failure, so each group is tried on its own. */
function failingGroups(call: CheckedCall, run: Run, columns: readonly Column[], groups: Groups): Failures {
  return rowsByGroup(groups).map((rows) => {
    try {
      const own = Int32Array.from(rows);
      run(
        columns.map((column) => take(column, own)),
        oneGroup(rows.length),
      );
      return undefined;
    } catch (error) {
      if (!(error instanceof KernelFailure)) throw error;
      const failure = blame(call, new Failure(`${error.problem}: it is {}`, [error.value]));
      return placed(failure, error.row === undefined ? undefined : rows[error.row]);
    }
  });
}

function withoutGroups(columns: readonly Column[], { ids, length }: Groups, spoiled: Failures): Column[] {
  const kept = new Uint8Array(length).map((_, row) => +(spoiled[ids?.[row] ?? 0] === undefined));
  return columns.map((column) => withValidity(column, bothValid(column.validity, kept)));
}

function spreadOver({ ids, length }: Groups, spoiled: Failures | null): Failures | null {
  return spoiled && anyFailures(Array.from({ length }, (_, row) => spoiled[ids?.[row] ?? 0]));
}
