import type { Kind } from "../core/dtype.js";
import type { MISNAMED } from "../ops/table.js";
import type { Bad } from "./bad.js";
import type { Alias, AnyExpr, Recovered, TypeOf } from "./call.js";
import type { Shown } from "./expr.js";
import type { DateMethodNames, KindsOf, MethodNames, NamespaceNames, OfAny } from "./methods/by-kind.js";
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
import type { ExprType } from "./typed.js";
import type { Branches, HasArms } from "./when.js";

/**
 * The members that suit an expression. Two of these are compared by `T` alone, as long as both have this alias. So text,
 * which lacks `sqrt`, passes for any expression at all, which has it. At run time every expression has every method.
 */
export type Expr<T> = Pick<Members<T>, Always | Suiting<T>>;

/** These are there even while `T` is a type parameter. */
type Always = keyof AnyExpr | keyof Misnamed | "name" | OfAny;

/** Behind `infer`, these have no say in that comparison. */
type Suiting<T> = T extends infer Each
  ? NamesOf<KindsOf<Each>> | (Each extends HasArms<unknown> ? keyof Branches : never)
  : never;
type NamesOf<Kinds> = [Kinds] extends [Kind] ? MethodNames[Kinds] | NamespaceNames[Kinds] : never;

export type DateMethodsFor<Kinds> = Pick<
  DateMethods<unknown>,
  DateMethodNames[Kinds & keyof DateMethodNames]
>;

export interface Members<out T> extends AnyExpr<T>, Methods, Branches, Misnamed {
  /** Operations on text. */
  readonly str: TextMethods<T>;
  /** Operations on dates, datetimes and durations. The calendar is that of the zone, or UTC. */
  readonly dt: AnyExpr<T> & DateMethodsFor<KindsOf<T>>;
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
  ) => Expr<ExprType>;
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
    RecodeMethods {
  /** Names the column that the expression gives. Otherwise it is named after its leftmost operand. */
  alias<Self extends AnyExpr, Name extends string>(
    this: Self,
    name: Name,
  ): Shown<Recovered<Alias<TypeOf<Self>, Name>>>;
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
