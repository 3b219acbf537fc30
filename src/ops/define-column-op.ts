import type { Column } from "../columns/column.js";
import { withScratch } from "../columns/scratch.js";
import type { BaseDtype } from "../core/dtype.js";
import type { Groups } from "../kernels/groups.js";
import type { Reshaped } from "../kernels/reshape.js";
import type { Reach } from "./define.js";
import type { Options, Rule } from "./rule.js";

/** Runs an operation on a whole column, each group apart. Both engines share it. It may throw a `KernelFailure`. */
export type Kernel<Result = Column> = (
  column: Column,
  groups: Groups,
  options: Options,
  resultDtype: BaseDtype,
) => Result;

export type { Reshaped };

export interface ColumnOperation<R extends Rule = Rule, Of extends Reach = Reach, Result = Column> {
  readonly rule: R;
  readonly reach: Of;
  readonly run: Kernel<Result>;
}

/** `run` gives one value for each group. */
export function aggregate<const R extends Rule>(rule: R, run: Kernel): ColumnOperation<R, "aggregate"> {
  return { rule, reach: "aggregate", run: scratched(run) };
}

/** `run` gives one value for each row, in the order of the rows. */
export function windowed<const R extends Rule>(rule: R, run: Kernel): ColumnOperation<R, "window"> {
  return { rule, reach: "window", run: scratched(run) };
}

export function reshaping<const R extends Rule>(
  rule: R,
  run: Kernel<Reshaped>,
): ColumnOperation<R, "reshape", Reshaped> {
  return { rule, reach: "reshape", run: scratched(run) };
}

/** An operation that changes which rows or groups its operands see, and so is done by the evaluator. */
export function scoping<const R extends Rule, const Of extends Reach>(
  reach: Of,
  rule: R,
): { readonly rule: R; readonly reach: Of } {
  return { rule, reach };
}

/** Lets a kernel use scratch memory for the length of its run. */
function scratched<Result>(run: Kernel<Result>): Kernel<Result> {
  return (column, groups, options, dtype) => withScratch(() => run(column, groups, options, dtype));
}
