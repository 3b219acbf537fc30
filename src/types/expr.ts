import type { Dtype } from "../core/dtype.js";
import type { MISNAMED } from "../ops/table.js";
import type { Length, Nulls } from "../plan/checked.js";
import type { Bad } from "./bad.js";
import type { Alias, AnyExpr, Recovered, TypeOf } from "./call.js";
import type { BaseOf, IsNullable } from "./dtype.js";
import type { AggregateMethods, DistinctMethods, OrderMethods } from "./methods/column.js";
import type { ListMethods } from "./methods/list.js";
import type { NameMethods, StructMethods } from "./methods/namespaces.js";
import type {
  ArithmeticMethods,
  ComparisonMethods,
  LogicMethods,
  MissingMethods,
  RecodeMethods,
} from "./methods/row.js";
import type { TextMethods } from "./methods/text.js";
import type { DateMethods } from "./methods/time.js";
import type { WindowMethods } from "./methods/windows.js";
import type { Say } from "./say.js";
import type { Cast, MapValues } from "./signatures.js";
import type { ExprType, Typed } from "./typed.js";

/**
 * A computation on columns. Its type carries its name, dtype and nullability.
 * Plain `Expr` is any expression at all: what is built from one is checked at run time.
 */
export interface Expr<out T = ExprType> extends AnyExpr<T>, Methods {
  /** Operations on text. */
  readonly str: TextMethods<T>;
  /** Operations on dates, datetimes and durations. The calendar is that of the zone, or UTC. */
  readonly dt: DateMethods<T>;
  /** Operations on structs. */
  readonly struct: StructMethods<T>;
  /** Operations on lists. */
  readonly list: ListMethods<T>;
  /** Ways to change the name of the column, or of each column that a selector chooses. */
  readonly name: NameMethods<T>;
}

/** Other libraries' names for our methods. Their keys are patterns, which the editor does not offer. */
type Misnamed = {
  readonly [Wrong in keyof typeof MISNAMED as `${Wrong}${string}`]: (
    this: Bad<Say<"misnamed", Wrong, (typeof MISNAMED)[Wrong]>>,
    ...args: unknown[]
  ) => Expr;
};

interface Methods
  extends
    ArithmeticMethods,
    ComparisonMethods,
    LogicMethods,
    MissingMethods,
    DistinctMethods,
    AggregateMethods,
    WindowMethods,
    OrderMethods,
    RecodeMethods,
    Misnamed {
  /** Names the column that the expression gives. Otherwise it is named after its leftmost operand. */
  alias<Self extends AnyExpr, Name extends string>(
    this: Self,
    name: Name,
  ): Expr<Recovered<Alias<TypeOf<Self>, Name>>>;
  /**
   * Converts to another dtype. A value that does not fit is a `ComputeError`, or null with
   * `{ strict: false }`. A float is truncated towards zero.
   */
  readonly cast: Cast;
  /**
   * Calls `fn` on each value that is not null, and checks its results against `dtype`. On a bound
   * expression the parameter's type is inferred; on a free one, annotate it.
   *
   * @example
   * Orders.col("note").map((note) => note.split(" ").length, "i64")
   */
  readonly map: MapValues;
}

/**
 * Any bound expression of one of the dtypes `D`. A nullable dtype admits its non-null form too.
 *
 * @example
 * const initial = (text: ExprOf<"str?">) => text.str.slice(0, 1);
 */
export type ExprOf<D extends Dtype> = Expr<
  D extends unknown ? Typed<BaseOf<D>, true extends IsNullable<D> ? Nulls : "never", Length> : never
>;

/** Any bound expression that gives numbers. */
export type NumericExpr = ExprOf<"i64?" | "u32?" | "f64?">;
