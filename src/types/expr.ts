import type { Dtype } from "../core/dtype.js";
import type { Length, Nulls } from "../plan/checked.js";
import type { Alias, Holder, Recovered, TypeOf } from "./call.js";
import type { BaseOf, IsNullable } from "./dtype.js";
import type { AggregateMethods, DistinctMethods, WindowMethods } from "./methods/column.js";
import type { DateMethods, StructMethods, TextMethods } from "./methods/namespaces.js";
import type { ArithmeticMethods, ComparisonMethods, LogicMethods, MissingMethods } from "./methods/row.js";
import type { Cast, MapValues } from "./signatures.js";
import type { ExprType, Typed } from "./typed.js";

/**
 * A computation on columns. Its type carries its name, dtype and nullability.
 * Plain `Expr` is any expression at all: what is built from one is checked at run time.
 */
export interface Expr<out T = ExprType> extends Holder<T>, Methods {
  /** Operations on text. */
  readonly str: TextMethods<T>;
  /** Operations on dates and datetimes, all in UTC. */
  readonly dt: DateMethods<T>;
  /** Operations on structs. */
  readonly struct: StructMethods<T>;
}

interface Methods
  extends
    ArithmeticMethods,
    ComparisonMethods,
    LogicMethods,
    MissingMethods,
    DistinctMethods,
    AggregateMethods,
    WindowMethods {
  /** Names the column that the expression gives. Otherwise it is named after its leftmost operand. */
  alias<Self extends Holder, Name extends string>(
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
