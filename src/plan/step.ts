import type { Table } from "../columns/table.js";
import type { Fields } from "../core/dtype.js";
import type { Checked, Output } from "./checked.js";

/** A whole query as plain data: where its rows come from, and the checked steps that follow. */
export interface Plan {
  readonly source: Source;
  readonly steps: readonly Step[];
}

/** Data that is at hand, or the frame that a query will be given. */
export type Source =
  { readonly kind: "table"; readonly table: Table } | { readonly kind: "input"; readonly fields: Fields };

/** One checked verb. `drop`, `rename` and `unnest` are selects; `head` and `tail` are slices. */
export type Step =
  | SelectStep
  | WithColumnsStep
  | FilterStep
  | SortStep
  | SliceStep
  | UniqueStep
  | DropNullsStep
  | ConcatStep
  | UnpivotStep
  | AggregateStep
  | JoinStep
  | DescribeStep;

interface StepBase {
  /** The schema of the step's result. The optimiser may leave out columns that nothing reads. */
  readonly fields: Fields;
}

export interface SelectStep extends StepBase {
  readonly kind: "select";
  readonly outputs: readonly Output[];
}

export interface WithColumnsStep extends StepBase {
  readonly kind: "withColumns";
  readonly outputs: readonly Output[];
}

export interface FilterStep extends StepBase {
  readonly kind: "filter";
  readonly predicate: Checked;
}

export interface SortKey {
  readonly expr: Checked;
  readonly descending: boolean;
  readonly nullsLast: boolean;
}

export interface SortStep extends StepBase {
  readonly kind: "sort";
  readonly keys: readonly SortKey[];
  /** Set by the optimiser when only this many first rows are wanted. */
  readonly limit?: number;
}

export interface SliceStep extends StepBase {
  readonly kind: "slice";
  /** A negative offset counts from the end. */
  readonly offset: number;
  /** A negative length stops that many rows before the end, and null runs to the end. */
  readonly length: number | null;
}

export interface UniqueStep extends StepBase {
  readonly kind: "unique";
  readonly subset: readonly string[];
  /** Which of several equal rows stays. The rows that stay keep their order. */
  readonly keep: "first" | "last" | "none";
}

export interface DropNullsStep extends StepBase {
  readonly kind: "dropNulls";
  readonly subset: readonly string[];
}

export interface ConcatStep extends StepBase {
  readonly kind: "concat";
  /** They have the same columns and dtypes, perhaps in another order. */
  readonly others: readonly Plan[];
}

export interface UnpivotStep extends StepBase {
  readonly kind: "unpivot";
  readonly index: readonly string[];
  /** The columns to stack, each converted to the dtype of the value column. */
  readonly on: readonly Output[];
  readonly variableName: string;
  readonly valueName: string;
}

export interface AggregateStep extends StepBase {
  readonly kind: "aggregate";
  readonly keys: readonly Output[];
  readonly outputs: readonly Output[];
}

export type JoinKind = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

/** Where a column of a join's result comes from. */
export interface JoinColumn {
  readonly name: string;
  readonly side: "left" | "right";
  readonly source: string;
}

export interface JoinStep extends StepBase {
  readonly kind: "join";
  readonly how: JoinKind;
  readonly right: Plan;
  /** Each pair of keys shares a dtype, save that u32, i64 and f64 mix and must compare exactly. */
  readonly leftKeys: readonly Checked[];
  readonly rightKeys: readonly Checked[];
  readonly columns: readonly JoinColumn[];
}

/** Gives `statistic`, then each column's statistics: as f64 for numbers and bools, otherwise as text. */
export interface DescribeStep extends StepBase {
  readonly kind: "describe";
}

/** A pivot is no `Step`: its column names come from the data, so nothing can be planned after it. */
export interface Pivot {
  readonly on: readonly string[];
  readonly index: readonly string[];
  /** For each value column, its name and the aggregate that fills a cell. */
  readonly values: readonly Output[];
  /** Set when the user named no aggregate: then two rows for one cell are an error. */
  readonly oneRowPerCell: boolean;
}

export function fieldsOfPlan({ source, steps }: Plan): Fields {
  return steps.at(-1)?.fields ?? fieldsOfSource(source);
}

export function fieldsOfSource(source: Source): Fields {
  return source.kind === "table" ? source.table.fields : source.fields;
}

/** The plans that this one joins or concats. */
export function sidePlansOf({ steps }: Plan): Plan[] {
  return steps.flatMap((step) =>
    step.kind === "join" ? [step.right] : step.kind === "concat" ? step.others : [],
  );
}

/** Whether a row of the join's result may have no row from this side, whose columns are then null. */
export function isOptional(side: JoinColumn["side"], how: JoinKind): boolean {
  return how === "full" || how === (side === "left" ? "right" : "left");
}

export function exprsOf(items: readonly (Output | SortKey)[]): Checked[] {
  return items.map(({ expr }) => expr);
}
