import type { Column } from "../columns/column.js";
import { withScratch } from "../columns/scratch.js";
import type { BaseDtype } from "../core/dtype.js";
import type { Groups } from "../kernels/groups.js";
import type { Reshaped } from "../kernels/reshape.js";
import type { Reach } from "./define.js";
import type { Options, Rule } from "./rule.js";

/** Runs an operation on a whole column, each group apart. Both engines share it. It may throw a `KernelFailure`. */
export type Kernel<Result = Column, Given = Options> = (
  column: Column,
  groups: Groups,
  options: Given,
  resultDtype: BaseDtype,
) => Result;

export type { Reshaped };

export interface ColumnOperation<R extends Rule = Rule, Of extends Reach = Reach, Result = Column> {
  readonly rule: R;
  readonly reach: Of;
  readonly run: Kernel<Result>;
}

/**
 * Defines operations of one reach. A kernel is given the options that its rule declares, and may use
 * scratch memory for the length of its run.
 */
function definer<Of extends Reach, Result = Column>(reach: Of) {
  return <const R extends Rule, Given = Options>(
    rule: R,
    kernel: Kernel<Result, Given>,
  ): ColumnOperation<R, Of, Result> => ({
    rule,
    reach,
    run: (column, groups, options, dtype) =>
      withScratch(() => kernel(column, groups, options as Given, dtype)),
  });
}

/** The kernel gives one value for each group. */
export const aggregate = definer("aggregate");

/** The kernel gives one value for each row, in the order of the rows. */
export const windowed = definer("window");

export const reshaping = definer<"reshape", Reshaped>("reshape");

/** An operation that changes which rows or groups its operands see, and so is done by the evaluator. */
export function scoping<const R extends Rule, const Of extends Reach>(
  reach: Of,
  rule: R,
): { readonly rule: R; readonly reach: Of } {
  return { rule, reach };
}
