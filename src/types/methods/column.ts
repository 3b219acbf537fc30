import type { ByColumn, Filter, Keyed, Unary, ValueCounts } from "../signatures.js";

export interface DistinctMethods {
  /** How many distinct values there are. Null counts as one, and so does NaN. */
  readonly nUnique: Unary<"nUnique">;
  /** An estimate of `nUnique` by HyperLogLog++, in constant memory. */
  readonly approxNUnique: Unary<"approxNUnique">;
  /** The distinct values, always in order of first appearance. */
  readonly unique: Unary<"unique", [options?: { readonly maintainOrder?: boolean | undefined }]>;
  /** How often each distinct value occurs, in the order of `unique`. */
  readonly uniqueCounts: Unary<"uniqueCounts">;
  /** The values that occur most often, in order of first appearance. */
  readonly mode: Unary<"mode">;
  /** Whether no other row has this value. */
  readonly isUnique: Unary<"isUnique">;
  /** Whether another row has this value too. */
  readonly isDuplicated: Unary<"isDuplicated">;
  /** Whether no earlier row has this value. */
  readonly isFirstDistinct: Unary<"isFirstDistinct">;
  /** Whether no later row has this value. */
  readonly isLastDistinct: Unary<"isLastDistinct">;
  /** A struct of each distinct value and its count. `unnest` turns it into two columns. */
  readonly valueCounts: ValueCounts;
}

export interface AggregateMethods {
  /** The total, skipping nulls; 0 for no values. On bools, how many are true. */
  readonly sum: Unary<"sum">;
  /** The product, skipping nulls; 1 for no values. */
  readonly product: Unary<"product">;
  /** The mean, skipping nulls; null for no values. */
  readonly mean: Unary<"mean">;
  /** The least value, skipping nulls, and NaN unless nothing else is left. */
  readonly min: Unary<"min">;
  /** The greatest value, skipping nulls, and NaN unless nothing else is left. */
  readonly max: Unary<"max">;
  /** The position of the first least value, from 0. */
  readonly argMin: Unary<"argMin">;
  /** The position of the first greatest value, from 0. */
  readonly argMax: Unary<"argMax">;
  /** The value in the first row where another column is least. A bare string names that column. */
  readonly minBy: ByColumn<"minBy">;
  /** The value in the first row where another column is greatest. A bare string names that column. */
  readonly maxBy: ByColumn<"maxBy">;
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
  /** The skewness, as of a whole population. */
  readonly skew: Unary<"skew">;
  /** The excess kurtosis, as of a whole population: 0 for a normal distribution. */
  readonly kurtosis: Unary<"kurtosis">;
  /** The first row's value, null or not. */
  readonly first: Unary<"first">;
  /** The last row's value, null or not. */
  readonly last: Unary<"last">;
  /** How many rows there are, nulls included. */
  readonly len: Unary<"len">;
  /** All the values as one list. It is the way to a list for each group in `agg`. */
  readonly implode: Unary<"implode">;
  /** How many values are not null. */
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

export interface ValueOrder {
  readonly descending?: boolean | undefined;
  /** Nulls come first unless this is set, descending or not. */
  readonly nullsLast?: boolean | undefined;
}

export interface KeyOrder {
  /** One flag for all keys, or one for each. */
  readonly descending?: boolean | readonly boolean[] | undefined;
  /** Nulls come first unless this is set, descending or not. One flag for all keys, or one for each. */
  readonly nullsLast?: boolean | readonly boolean[] | undefined;
}

export interface OrderMethods {
  /** The values in order, apart from the other columns. */
  readonly sort: Unary<"sort", [options?: ValueOrder]>;
  /**
   * The values in the order of other columns. A bare string names one.
   *
   * @example
   * col("page").sortBy("at", { descending: true }).first()
   */
  readonly sortBy: Keyed<"sortBy", KeyOrder>;
  /** The values from last to first. */
  readonly reverse: Unary<"reverse">;
  /** The first `n` values, 10 by default. A negative `n` gives all but the last `-n`. */
  readonly head: Unary<"head", [n?: number]>;
  /** The last `n` values, 10 by default. A negative `n` gives all but the first `-n`. */
  readonly tail: Unary<"tail", [n?: number]>;
  /** `length` values from `offset`, or all the rest. A negative offset counts from the end. */
  readonly slice: Unary<"slice", [offset: number, length?: number]>;
  /** The `k` greatest values, 5 by default, from the greatest down. Nulls come last. */
  readonly topK: Unary<"topK", [k?: number]>;
  /** The `k` least values, 5 by default, from the least up. Nulls come last. */
  readonly bottomK: Unary<"bottomK", [k?: number]>;
}
