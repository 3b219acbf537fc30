import type { Dtype } from "../../core/dtype.js";
import type { Literal } from "../literal.js";
import type { Binary, Bounded, Detailed, IsIn, Unary } from "../signatures.js";

export interface RoundOptions {
  /** Where a half goes. The default is `"halfToEven"`. */
  readonly mode?: "halfToEven" | "halfAwayFromZero" | undefined;
}

export interface ArithmeticMethods {
  /** `a + b`. Texts are joined, and a date or datetime takes a duration such as `"14d"`. An exact dtype's result is exact or a `ComputeError`. */
  readonly add: Binary<"add">;
  /** `a - b`. Two dates or datetimes give a duration. An exact dtype's result is exact or a `ComputeError`. */
  readonly sub: Binary<"sub">;
  /** `a * b`. Decimals give the sum of their scales, and so are never rounded. An overflow is a `ComputeError`. */
  readonly mul: Binary<"mul">;
  /** `a / b`, as f64. A duration divided by a number is a duration. */
  readonly div: Binary<"div">;
  /** `a // b`, rounded down. An integer divided by zero is null. */
  readonly floorDiv: Binary<"floorDiv">;
  /** `a % b`, with the sign of the divisor. An integer divided by zero is null. */
  readonly mod: Binary<"mod">;
  /** `a ** b`. On integers it is exact, and a negative exponent is a `ComputeError`. */
  readonly pow: Binary<"pow">;
  /** `-a`. */
  readonly neg: Unary<"neg">;
  /** The size, without its sign. */
  readonly abs: Unary<"abs">;
  /** -1, 0 or 1. NaN stays NaN. */
  readonly sign: Unary<"sign">;
  /** Rounds to a number of decimals, 0 by default, and keeps the dtype. A half goes to the even neighbour unless `mode` says otherwise. */
  readonly round: Unary<"round", [decimals?: number, options?: RoundOptions]>;
  /** Rounds down. A float stays a float. */
  readonly floor: Unary<"floor">;
  /** Rounds up. A float stays a float. */
  readonly ceil: Unary<"ceil">;
  /** The square root. */
  readonly sqrt: Unary<"sqrt">;
  /** The cube root. */
  readonly cbrt: Unary<"cbrt">;
  /** e to this power. */
  readonly exp: Unary<"exp">;
  /** The logarithm, natural unless a base is given. */
  readonly log: Unary<"log", [base?: number]>;
  /** The logarithm to base 10. */
  readonly log10: Unary<"log10">;
  /** The natural logarithm of one more than the value, which stays accurate near zero. */
  readonly log1p: Unary<"log1p">;
  /** The sine of an angle in radians. */
  readonly sin: Unary<"sin">;
  /** The cosine of an angle in radians. */
  readonly cos: Unary<"cos">;
  /** The tangent of an angle in radians. */
  readonly tan: Unary<"tan">;
  /** The angle with this sine, in radians. */
  readonly arcsin: Unary<"arcsin">;
  /** The angle with this cosine, in radians. */
  readonly arccos: Unary<"arccos">;
  /** The angle with this tangent, in radians. */
  readonly arctan: Unary<"arctan">;
  /** Holds each value between two bounds. A null bound is no bound. */
  readonly clip: Bounded<"clip">;
}

export interface ComparisonMethods {
  /** `a == b`; null if either is null. NaN equals NaN. */
  readonly eq: Binary<"eq">;
  /** `a != b`; null if either is null. */
  readonly ne: Binary<"ne">;
  /** `a > b`. Text orders by code point, an enum as it is listed, and NaN is above infinity. */
  readonly gt: Binary<"gt">;
  /** `a >= b`. */
  readonly ge: Binary<"ge">;
  /** `a < b`. */
  readonly lt: Binary<"lt">;
  /** `a <= b`. */
  readonly le: Binary<"le">;
  /** Like `eq`, but null equals null, so the result is never null. */
  readonly eqMissing: Binary<"eqMissing">;
  /** Like `ne`, but null equals null, so the result is never null. */
  readonly neMissing: Binary<"neMissing">;
  /** Whether the value is in a list. Nulls in the list are ignored. */
  readonly isIn: IsIn;
  /** Whether the value lies between two bounds. `closed` says which bounds count: both, by default. */
  readonly isBetween: Bounded<
    "isBetween",
    [options?: { readonly closed?: "both" | "left" | "right" | "none" | undefined }]
  >;
}

export interface LogicMethods {
  /** On bools, `a && b`, where false and null is false. On integers, `a & b`. */
  readonly and: Binary<"and">;
  /** On bools, `a || b`, where true or null is true. On integers, `a | b`. */
  readonly or: Binary<"or">;
  /** On bools, whether exactly one is true. On integers, `a ^ b`. */
  readonly xor: Binary<"xor">;
  /** On a bool, `!a`. On an integer, `~a`. */
  readonly not: Unary<"not">;
}

export interface MissingMethods {
  /** Whether the value is null. */
  readonly isNull: Unary<"isNull">;
  /** Whether the value is not null. */
  readonly isNotNull: Unary<"isNotNull">;
  /** Whether the value is NaN. Null stays null. */
  readonly isNaN: Unary<"isNaN">;
  /** Whether the value is not NaN. Null stays null. */
  readonly isNotNaN: Unary<"isNotNaN">;
  /** Whether the value is neither NaN nor an infinity. */
  readonly isFinite: Unary<"isFinite">;
  /** Whether the value is an infinity. */
  readonly isInfinite: Unary<"isInfinite">;
  /** Replaces each null with the last value before it, for at most `limit` rows in a run. */
  readonly forwardFill: Unary<"forwardFill", [limit?: number]>;
  /** Replaces each null with the next value after it, for at most `limit` rows in a run. */
  readonly backwardFill: Unary<"backwardFill", [limit?: number]>;
  /** Replaces the nulls between two values with points on a straight line. Numbers become f64. */
  readonly interpolate: Unary<"interpolate">;
  /** Replaces each null. With a replacement that is never null, the dtype loses its `?`. */
  readonly fillNull: Binary<"fillNull">;
  /** Replaces each NaN. */
  readonly fillNaN: Binary<"fillNaN">;
  /** Leaves out the nulls, which changes the number of rows. */
  readonly dropNulls: Unary<"dropNulls">;
}

export interface CutOptions {
  /** One more than there are breaks. They make the result an enum. Without them it is text such as `(1, 5]`. */
  readonly labels?: readonly string[] | undefined;
  /** Puts a value that equals a break in the bucket above it. */
  readonly leftClosed?: boolean | undefined;
}

export interface ReplaceStrictOptions {
  /** What every other value becomes, null included. Without it, another value is a `ComputeError` and null stays null. */
  readonly default?: Literal | undefined;
  /** The dtype of the result, in place of the one that the new values have by themselves. */
  readonly returnDtype?: Dtype | undefined;
}

type Mapping = Readonly<Record<string, Literal | undefined>> | ReadonlyMap<Literal, Literal>;
type Literals = Literal | readonly Literal[];

export interface RecodeMethods {
  /**
   * The bucket that each value falls in. The breaks rise, and each is the top of a bucket.
   *
   * @example
   * col("late").cut(["30d", "60d"], { labels: ["current", "late", "overdue"] })
   */
  readonly cut: Detailed<"cut", [breaks: readonly Literal[], options?: CutOptions]>;
  /**
   * Replaces some values, and keeps the others and the dtype.
   *
   * @example
   * col("country").replace({ UK: "GB" }); col("age").replace(-1, null)
   */
  readonly replace: Detailed<"replace", [mapping: Mapping] | [old: Literals, replacements: Literals]>;
  /**
   * Replaces every value, in any dtype. Texts give an enum, in the order in which they are first written.
   *
   * @example
   * col("code").replaceStrict({ 1: "open", 2: "paid" }, { default: "unknown" })
   */
  readonly replaceStrict: Detailed<
    "replaceStrict",
    | [mapping: Mapping, options?: ReplaceStrictOptions]
    | [old: Literals, replacements: Literals, options?: ReplaceStrictOptions]
  >;
}
