import type { Table } from "../columns/table.js";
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

/** One run of a plan whose data is outside memory. */
export interface AsyncRequest {
  readonly signal: AbortSignal | undefined;
  /** The size of the batches that the caller wants, or null where it keeps the whole result. */
  readonly batchRows: number | null;
}

/** A statement, and the values of its placeholders. */
export interface SqlStatement {
  readonly sql: string;
  readonly parameters: unknown[];
}

/**
 * Runs plans whose sources are its own external ones, or tables. A run gives the result's rows in order, as any
 * number of tables of any heights. It may be left early, and must then free what it holds.
 */
export interface AsyncBackend extends Backend<AsyncRequest, AsyncIterable<Table>> {
  /** What errors call it, such as "PostgreSQL". */
  readonly name: string;
  /** Two frames can be joined or concatenated if this is the same for both. */
  readonly connection: unknown;
  /** The one statement that runs an optimised plan. */
  toSql(plan: Plan): SqlStatement;
}
