import type { Dtype, Dtypes } from "../core/dtype.js";
import type { Length, Nulls } from "../plan/checked.js";
import type { Recovered } from "./call.js";
import type { BaseOf, IsNullable } from "./dtype.js";
import type { Labelled } from "./label.js";
import type * as members from "./members.js";
import type { Resolve } from "./resolve.js";
import type { DtypeOf, ExprType, Many, Typed } from "./typed.js";

// The condition in each of these two sheds its alias, and any that a user gives it.

/**
 * A computation on columns. Its type carries its name, dtype and nullability, and it has the methods of that dtype.
 * Plain `Expr` is any expression at all: what is built from one is checked at run time.
 */
export type Expr<T = ExprType> = [T] extends [unknown] ? members.Expr<T> : never;

/** `Expr<T>` as a call gives it, with any `More` that is known of it. It prints as its name and dtype, whatever its size. */
export type Shown<T, More = object> = [T] extends [unknown]
  ? members.Expr<Labelled<T, More, { name: ShownName<T>; dtype: ShownDtype<T> }>["type"]>
  : never;

/**
 * The expression that an operation returns. For `e[op]()`, the compiler compares the results of each one that `op` may
 * name, while they are still generic. Testing `Op` ends that at once, where it would explore the whole rule table.
 */
export type Gives<Op, Result> = [Op, Result] extends [Op, infer Each] ? Shown<Recovered<Each>> : never;

type ShownName<T> = T extends Many ? string : Extract<Resolve<T, Dtypes>, Typed>["name"];

/** A free expression's dtype is not known until a frame takes it. */
type ShownDtype<T> = T extends Typed
  ? T["dtype"] extends "unknown"
    ? unknown
    : T["dtype"] extends "null"
      ? null
      : DtypeOf<T>
  : unknown;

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
