import type { AnyExpr } from "../call.js";
import type { Detailed, Keyed, Rank, Unary } from "../signatures.js";
import type { KeyOrder } from "./column.js";

interface RollingOptions {
  /** The fewest values that give a result. The default is the window's size. */
  readonly minSamples?: number | undefined;
  /** Puts each row at the middle of its window instead of at the end. */
  readonly center?: boolean | undefined;
}

interface RollingSpreadOptions extends RollingOptions {
  /** What is taken off the count of values before dividing by it. The default is 1. */
  readonly ddof?: number | undefined;
}

interface RunningOptions {
  /** Runs from the last row to the first. */
  readonly reverse?: boolean | undefined;
}

export interface OverOptions extends KeyOrder {
  /** The names or expressions that order each group's rows for the window. The result stays in the frame's order. */
  readonly orderBy?: AnyExpr | string | readonly (AnyExpr | string)[] | undefined;
}

/** Give one of `alpha`, `span`, `com` and `halfLife`. */
export interface EwmOptions {
  /** The weight of the newest value, above 0 and at most 1. */
  readonly alpha?: number | undefined;
  /** The weight is 2 / (span + 1). */
  readonly span?: number | undefined;
  /** The centre of mass: the weight is 1 / (com + 1). */
  readonly com?: number | undefined;
  /** A value's weight halves in this many rows. */
  readonly halfLife?: number | undefined;
  /** Divides by the sum of the weights so far, which is the default. Without it the mean is recursive. */
  readonly adjust?: boolean | undefined;
  /** Lets no weight decay over a null row. */
  readonly ignoreNulls?: boolean | undefined;
  /** The fewest values that give a result. */
  readonly minSamples?: number | undefined;
}

export interface WindowMethods {
  /**
   * Works the expression out within each group of equal keys, and gives each row its group's result.
   * A bare string names a column.
   *
   * @example
   * col("price").sub(col("price").mean()).over("region");
   * col("price").cumSum().over("region", { orderBy: "day" });
   */
  readonly over: Keyed<"over", OverOptions>;
  /** The running total. A null row stays null and adds nothing. */
  readonly cumSum: Unary<"cumSum", [options?: RunningOptions]>;
  /** The running product. A null row stays null. */
  readonly cumProd: Unary<"cumProd", [options?: RunningOptions]>;
  /** The least value so far. A null row stays null. */
  readonly cumMin: Unary<"cumMin", [options?: RunningOptions]>;
  /** The greatest value so far. A null row stays null. */
  readonly cumMax: Unary<"cumMax", [options?: RunningOptions]>;
  /** How many values so far are not null. */
  readonly cumCount: Unary<"cumCount", [options?: RunningOptions]>;
  /** The value `n` rows earlier, 1 by default. A negative `n` looks ahead. */
  readonly shift: Unary<"shift", [n?: number]>;
  /** The change from `n` rows earlier, 1 by default. Dates and datetimes give a duration. */
  readonly diff: Unary<"diff", [n?: number]>;
  /** The change from `n` rows earlier, 1 by default, as a fraction of the earlier value. */
  readonly pctChange: Unary<"pctChange", [n?: number]>;
  /** Each value's place in order, from 1. By default, ties share the mean of their places. */
  readonly rank: Rank;
  /** The mean of each row's window: itself and the rows before it. */
  readonly rollingMean: Unary<"rollingMean", [windowSize: number, options?: RollingOptions]>;
  /** The total of each row's window: itself and the rows before it. */
  readonly rollingSum: Unary<"rollingSum", [windowSize: number, options?: RollingOptions]>;
  /** The least value of each row's window. */
  readonly rollingMin: Unary<"rollingMin", [windowSize: number, options?: RollingOptions]>;
  /** The greatest value of each row's window. */
  readonly rollingMax: Unary<"rollingMax", [windowSize: number, options?: RollingOptions]>;
  /** The standard deviation of each row's window. */
  readonly rollingStd: Unary<"rollingStd", [windowSize: number, options?: RollingSpreadOptions]>;
  /** The variance of each row's window. */
  readonly rollingVar: Unary<"rollingVar", [windowSize: number, options?: RollingSpreadOptions]>;
  /** The exponentially weighted mean of the values so far. */
  readonly ewmMean: Detailed<"ewmMean", [options: EwmOptions]>;
}
