import type { Dtypes } from "../core/dtype.js";
import type { Accept, Offer } from "./accept.js";
import type { Scope } from "./inputs.js";
import type { Option, Optional } from "./known.js";
import type { AcceptOptions } from "./options.js";
import type { PivotOptions, PivotProblems } from "./reshape.js";
import type { ConformProblem } from "./transforms.js";
import type { ColumnsOf, Int64As, RowOf } from "./values.js";
import type { HasDtypes, Seen, Verbs } from "./verbs.js";

/** What schemas, frames and queries all have. */
export interface Columns<out S extends Dtypes> extends Scope<S> {
  /** Each column's dtype: the same object as a type and as a value. */
  readonly dtypes: S;
  /** The column names, in order. */
  readonly columns: string[];
}

export interface OutputOptions {
  /** How i64 values come out. As a `"number"`, the default, one past 2^53 is an error. */
  readonly int64?: Int64As | undefined;
}

type Int64In<Options> = Option<Options, "int64", "number"> & Int64As;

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

/**
 * An immutable table with the columns `S`. A frame with more columns may stand for one with fewer,
 * so a function that takes `Frame<{ qty: "i64" }>` takes any frame with that column.
 */
export interface Frame<out S extends Dtypes> extends Columns<S>, Verbs<"eager">, Pivots<DynamicFrame> {
  /** The number of rows. */
  readonly height: number;
  /** The number of columns. */
  readonly width: number;
  /** The rows as new plain objects. */
  toRows<Self extends HasDtypes, const Given extends Optional<OutputOptions>>(
    this: Self,
    ...options: Offer<Given, Optional<OutputOptions>>
  ): RowOf<Self["dtypes"], Int64In<Given[0]>>[];
  /** The columns as new plain arrays. */
  toColumns<Self extends HasDtypes, const Given extends Optional<OutputOptions>>(
    this: Self,
    ...options: Offer<Given, Optional<OutputOptions>>
  ): ColumnsOf<Self["dtypes"], Int64In<Given[0]>>;
  /** The rows, so that `JSON.stringify` writes those. `toJson` in `typeframe/io` also keeps NaN and long integers. */
  toJSON<Self extends HasDtypes>(this: Self): RowOf<Self["dtypes"]>[];
  /** Whether the names, their order, the dtypes and the values are all equal. Null equals null, and NaN NaN. */
  equals(other: DynamicFrame): boolean;
  /** Starts a plan that is optimised as a whole and runs at `collect`. */
  lazy(): LazyFrame<S>;
  /** The frame as a table of text, which `console.log` prints too. */
  toString(): string;
}

/** A frame whose columns are known only at run time, where its verbs are checked. `Schema.check` types it again. */
export type DynamicFrame = Frame<Dtypes>;

export interface ExplainOptions {
  readonly optimized?: boolean | undefined;
}

interface Explains {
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
  /** Runs the query on a frame that has the columns `In`. Its other columns are left out. */
  run<Other extends DynamicFrame, Actual>(
    frame: Accept<Seen<Other, Actual>, ConformProblem<Actual, In>>,
  ): Frame<S>;
}
