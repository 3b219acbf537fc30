import type { Filter, Over, Rank, Unary, ValueCounts } from "../signatures.js";

export interface DistinctMethods {
  /** How many distinct values there are. Null counts as one, and so does NaN. */
  readonly nUnique: Unary<"nUnique">;
  /** An estimate of `nUnique` by HyperLogLog++, in constant memory. */
  readonly approxNUnique: Unary<"approxNUnique">;
  /** The distinct values, always in order of first appearance. */
  readonly unique: Unary<"unique", [options?: { readonly maintainOrder?: boolean | undefined }]>;
  /** How often each distinct value occurs, in the order of `unique`. */
  readonly uniqueCounts: Unary<"uniqueCounts">;
  /** A struct of each distinct value and its count. `unnest` turns it into two columns. */
  readonly valueCounts: ValueCounts;
}

export interface AggregateMethods {
  /** The total, skipping nulls; 0 for no values. On bools, how many are true. */
  readonly sum: Unary<"sum">;
  /** The mean, skipping nulls; null for no values. */
  readonly mean: Unary<"mean">;
  /** The least value, skipping nulls, and NaN unless nothing else is left. */
  readonly min: Unary<"min">;
  /** The greatest value, skipping nulls, and NaN unless nothing else is left. */
  readonly max: Unary<"max">;
  /** The middle value, or the mean of the middle two. */
  readonly median: Unary<"median">;
  /** The value a fraction of the way from least to greatest: by default the nearest one there is. */
  readonly quantile: Unary<
    "quantile",
    [quantile: number, interpolation?: "nearest" | "lower" | "higher" | "midpoint" | "linear"]
  >;
  /** The standard deviation. `ddof` is 1 by default, so one value gives null. */
  readonly std: Unary<"std", [ddof?: number]>;
  /** The variance. `ddof` is 1 by default, so one value gives null. */
  readonly var: Unary<"var", [ddof?: number]>;
  /** The first row's value, null or not. */
  readonly first: Unary<"first">;
  /** The last row's value, null or not. */
  readonly last: Unary<"last">;
  /** How many values are not null. `len()` counts rows. */
  readonly count: Unary<"count">;
  /** How many values are null. */
  readonly nullCount: Unary<"nullCount">;
  /** Whether any value is true, skipping nulls. */
  readonly any: Unary<"any">;
  /** Whether every value is true, skipping nulls. */
  readonly all: Unary<"all">;
  /**
   * Keeps the values where a condition is true, usually ahead of an aggregate.
   *
   * @example
   * col("price").filter(col("qty").gt(0)).mean()
   */
  readonly filter: Filter;
}

interface RollingOptions {
  /** The fewest values that give a result. The default is the window's size. */
  readonly minSamples?: number | undefined;
  /** Puts each row at the middle of its window instead of at the end. */
  readonly center?: boolean | undefined;
}

export interface WindowMethods {
  /**
   * Works the expression out within each group of equal keys, and gives each row its group's result.
   * A bare string names a column.
   *
   * @example
   * col("price").sub(col("price").mean()).over("region")
   */
  readonly over: Over;
  /** The running total. A null row stays null and adds nothing. */
  readonly cumSum: Unary<"cumSum", [options?: { readonly reverse?: boolean | undefined }]>;
  /** The value `n` rows earlier, 1 by default. A negative `n` looks ahead. */
  readonly shift: Unary<"shift", [n?: number]>;
  /** The change from `n` rows earlier, 1 by default. */
  readonly diff: Unary<"diff", [n?: number]>;
  /** Each value's place in order, from 1. By default, ties share the mean of their places. */
  readonly rank: Rank;
  /** The mean of each row's window: itself and the rows before it. */
  readonly rollingMean: Unary<"rollingMean", [windowSize: number, options?: RollingOptions]>;
  /** The total of each row's window: itself and the rows before it. */
  readonly rollingSum: Unary<"rollingSum", [windowSize: number, options?: RollingOptions]>;
}
