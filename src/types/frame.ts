import type { Dtypes } from "../core/dtype.js";
import type { Accept } from "./accept.js";
import type { AsyncFrame } from "./async-frame.js";
import type { AcceptInputs, Input, Scope } from "./inputs.js";
import type { AcceptOptions } from "./options.js";
import type { PivotOptions, PivotProblems } from "./reshape.js";
import type { ConformProblem } from "./transforms.js";
import type { RowOf } from "./values.js";
import type { ValuesOut } from "./values-out.js";
import type { HasDtypes, Seen, Verbs } from "./verbs.js";

/** What schemas, frames and queries all have. */
export interface Columns<out S> extends Scope<S> {
  /** Each column's dtype: the same object as a type and as a value. */
  readonly dtypes: S;
  /** The column names, in order. */
  readonly columns: string[];
}

interface Pivots<Result> {
  /**
   * Spreads the values of `on` into columns. Their names come from the data, so the result is
   * dynamic, and a lazy frame runs its plan at this point.
   *
   * @example
   * df.pivot({ on: "year", index: "city", values: "rain", aggregateFunction: "sum" });
   */
  pivot<Self extends HasDtypes, S, const Given extends PivotOptions<S>>(
    this: Seen<Self, S>,
    options: AcceptOptions<Given, PivotOptions<S>, PivotProblems<S, Given>>,
  ): Result;
}

/** A schema, or anything else that has one. */
interface Declaration {
  readonly dtypes: Dtypes;
  readonly columns: string[];
}

/**
 * The columns of `S`. While `S` is a type parameter the first branch is `never`, so the compiler still takes
 * the whole for an `S`, and generic helpers keep working.
 */
export type DtypesIn<S> = S extends { readonly dtypes: infer D; readonly columns: string[] }
  ? unknown extends D
    ? never
    : D
  : S;

/** Behind `infer`, the rows have no say in whether a wider frame may stand for a narrower one. */
type RowIn<S> = S extends unknown ? (DtypesIn<S> extends infer D ? RowOf<D> : never) : never;

declare const unmeasured: unique symbol;

/**
 * An immutable table with the columns `S`. A frame with more columns may stand for one with fewer,
 * so a function that takes `Frame<{ qty: "i64" }>` takes any frame with that column.
 * A schema may stand for its columns, as in `Frame<typeof Orders>`.
 */
export interface Frame<S extends Dtypes | Declaration>
  extends Columns<DtypesIn<S>>, Verbs<"eager">, Pivots<DynamicFrame>, ValuesOut {
  /** Never present. A mapped type makes the compiler compare two frames by their members, and not by `S`. */
  readonly [unmeasured]?: { [Name in keyof S as never]-?: never };
  /** Never present. It is compared first, so an error about two frames prints its name. The space hides it from completion. */
  readonly " columns differ: a step that changes them needs a new variable": DtypesIn<S>;
  /** Each row as `toRows` gives it, made only when the loop reaches it. */
  [Symbol.iterator](): Iterator<RowIn<S>>;
  /** The number of rows, and of columns. */
  readonly shape: [height: number, width: number];
  /** Whether there are no rows. */
  isEmpty(): boolean;
  /** A frame for each group of equal keys, in order of first appearance. Each has every column. */
  partitionBy<Self extends HasDtypes, Own, const Given extends readonly Input<Own>[]>(
    this: Seen<Self, Own>,
    ...keys: AcceptInputs<Own, "groupBy", Given>
  ): Frame<Self["dtypes"]>[];
  /** The number of rows. */
  readonly height: number;
  /** The number of columns. */
  readonly width: number;
  /** Whether the names, their order, the dtypes and the values are all equal. Null equals null, and NaN NaN. */
  equals(other: DynamicFrame): boolean;
  /** Starts a plan that is optimised as a whole and runs at `collect`. */
  lazy(): LazyFrame<DtypesIn<S>>;
  /** The frame as a table of text, which `console.log` prints too. */
  toString(): string;
}

/** A frame whose columns are known only at run time, where its verbs are checked. `Schema.check` types it again. */
export type DynamicFrame = Frame<Dtypes>;

export interface ExplainOptions {
  readonly optimized?: boolean | undefined;
}

export interface Explains {
  /** The plan as text: as it will run or, with `{ optimized: false }`, as it was written. */
  explain(options?: ExplainOptions): string;
}

/** A frame's pending steps, which give the columns `S`. Each is checked as it is added. */
export interface LazyFrame<out S extends Dtypes>
  extends Columns<S>, Verbs<"lazy">, Pivots<LazyFrame<Dtypes>>, Explains {
  /** Optimises the plan and runs it. */
  collect(): Frame<S>;
}

/** Steps from the columns `In` to the columns `S`, checked with no data, planned once and run many times. */
export interface Query<In extends Dtypes, out S extends Dtypes>
  extends Columns<S>, Verbs<{ readonly input: In }>, Explains {
  /**
   * Runs the query on a frame that has the columns `In`. Its other columns are left out. Given an `AsyncFrame` it
   * gives one, whose plan ends with these steps.
   */
  run<Other extends DynamicFrame | AsyncFrame<Dtypes>, Actual>(
    frame: Accept<Seen<Other, Actual>, ConformProblem<Actual, In>>,
  ): RunResult<Other, S>;
}

/** `any`, and the whole bound that `ReturnType` puts in, stand for a frame in memory. */
type RunResult<Given, S extends Dtypes> = DynamicFrame | AsyncFrame<Dtypes> extends Given
  ? Frame<S>
  : Given extends { readonly toSql: unknown }
    ? AsyncFrame<S>
    : Frame<S>;
