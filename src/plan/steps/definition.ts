import type { Fields } from "../../core/dtype.js";
import type { Checked, Output } from "../checked.js";
import type { Plan, Step } from "../step.js";

/**
 * All that one kind of step means, and nothing of how it is run. No answer has a default.
 * What follows from a step's expressions is not repeated here: `table.ts` adds it.
 */
export interface StepDefinition<S extends Step = Step> {
  /** What it evaluates on its input. The expressions of one list are evaluated together. */
  exprs(step: S): readonly (readonly Checked[])[];
  /** The step with each of those expressions replaced. */
  mapExprs(step: S, change: (expr: Checked) => Checked): S;

  /** The other plans that it reads. */
  sides(step: S): readonly Side[];
  /** The step with each of those plans replaced. */
  mapSides(step: S, change: (side: Plan) => Plan): S;

  /** The input columns that it needs, apart from those that its expressions read. */
  columns(step: S): Iterable<string>;
  /** A step that gives the same rows, and as little beyond the `needed` columns as it can. */
  narrow(step: S, needed: Names): Step;

  /** The ways by which a row-wise filter after it may move before it, in the order in which to try them. */
  passages(step: S, input: Fields): readonly Passage[];
  /** Whether a row that it is given may be missing from its result, so that a filter before it sees more rows. */
  dropsRows(step: S): boolean;
  /** What it computes, if that is all it does: it gives each row in its place. A slice may pass such a step. */
  projection(step: S): readonly Output[] | null;
  /** A step that gives only the first `rows` of the result, for less work. Null for a step that cannot. */
  limit: ((step: S, rows: number) => S) | null;
  /**
   * Takes over from the projection before it, whose expressions have been written into its own. `computed` are the
   * projection's columns that its result names. It gives null to decline, and is null for a step that never does.
   */
  absorb: ((step: S, computed: readonly Output[]) => S | null) | null;

  /** Whether it could give other rows if its input came in another order. */
  needsOrder(step: S): boolean;
  order(step: S): RowOrder;
  /** Whether its results for consecutive batches of its input, end to end, are its result for the whole. */
  runsInBatches(step: S): boolean;

  /** Its line in `explain`. */
  explain(step: S, labelOf: (side: Plan) => string): string;
}

export type Names = ReadonlySet<string>;

/** A plan that a step reads beside its input. */
export interface Side {
  readonly plan: Plan;
  /** What the step evaluates on it. */
  readonly exprs: readonly Checked[];
  /** The columns that the step needs of it, apart from those that `exprs` read. */
  readonly columns: readonly string[];
}

/** A way through a step for a filter. */
export interface Passage {
  /** Where the filter goes: before the step, to the end of each side plan, or to all of those at once. */
  readonly into: "input" | "sides" | "both";
  /** Each column that passes unchanged, with its name on the way in. */
  readonly columns: ReadonlyMap<string, string>;
}

/** Where the order of a step's result comes from. */
export type RowOrder =
  /** The rows that stay are in the order in which they came. */
  | "kept"
  /** It follows from the order of the input and of the side plans, as groups go by first appearance. */
  | "derived"
  /** The step orders its rows itself. Ties may still keep the order in which they came. */
  | "own";
