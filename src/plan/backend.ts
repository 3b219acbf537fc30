import type { Scalar } from "../core/scalar.js";
import type { CheckedCall } from "./checked.js";
import type { Plan } from "./step.js";

/** Computes a row-wise call on these values. It gives undefined to leave the call in the plan, as where it fails. */
export type ComputeConstant = (call: CheckedCall, operands: readonly Scalar[]) => Scalar | undefined;

/**
 * Whatever runs plans. A plan holds no trace of its back end, and a back end sees nothing but plans.
 *
 * `Request` is what differs from run to run, such as a query's input or a signal. `Result` is a table for an engine
 * in memory; one that must wait for its data gives a promise, or batches to iterate over.
 */
export interface Backend<Request, Result> {
  /** The optimiser folds constants with this. */
  readonly computeConstant: ComputeConstant;
  /**
   * Readies an optimised plan to be run, any number of times. It reads no data and never waits, so this is where a
   * back end refuses what it cannot compute.
   */
  prepare(plan: Plan): (request: Request) => Result;
}
