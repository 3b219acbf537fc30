import type { Column } from "../columns/column.js";
import type { BaseDtype } from "../core/dtype.js";
import type { Groups } from "../kernels/groups.js";
import type { Reach } from "./define.js";
import type { Options, Rule } from "./rule.js";

/** Runs an operation on a whole column, each group apart. Both engines share it. It may throw a `KernelFailure`. */
export type Kernel<Result = Column> = (
  column: Column,
  groups: Groups,
  options: Options,
  resultDtype: BaseDtype,
) => Result;

/** Rows of a number of their own, and the group that each belongs to. */
export interface Reshaped {
  readonly column: Column;
  readonly groups: Groups;
}

export interface ColumnOperation<R extends Rule = Rule, Of extends Reach = Reach, Result = Column> {
  readonly rule: R;
  readonly reach: Of;
  readonly run: Kernel<Result>;
}

/** `run` gives one value for each group. */
export function aggregate<const R extends Rule>(rule: R, run: Kernel): ColumnOperation<R, "aggregate"> {
  return { rule, reach: "aggregate", run };
}

/** `run` gives one value for each row, in the order of the rows. */
export function windowed<const R extends Rule>(rule: R, run: Kernel): ColumnOperation<R, "window"> {
  return { rule, reach: "window", run };
}

export function reshaping<const R extends Rule>(
  rule: R,
  run: Kernel<Reshaped>,
): ColumnOperation<R, "reshape", Reshaped> {
  return { rule, reach: "reshape", run };
}

/** An operation that changes which rows or groups its operands see, and so is done by the evaluator. */
export function scoping<const R extends Rule, const Of extends Reach>(
  reach: Of,
  rule: R,
): { readonly rule: R; readonly reach: Of } {
  return { rule, reach };
}
