import type { Binary, Bounded, IsIn, Unary } from "../signatures.js";

export interface ArithmeticMethods {
  /** `a + b`. Texts are joined. An integer result is exact or a `ComputeError`. */
  readonly add: Binary<"add">;
  /** `a - b`. An integer result is exact or a `ComputeError`. */
  readonly sub: Binary<"sub">;
  /** `a * b`. An integer result is exact or a `ComputeError`. */
  readonly mul: Binary<"mul">;
  /** `a / b`, always as f64. */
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
  /** Rounds to a number of decimals, 0 by default. A half goes to the even neighbour. */
  readonly round: Unary<"round", [decimals?: number]>;
  /** Rounds down. A float stays a float. */
  readonly floor: Unary<"floor">;
  /** Rounds up. A float stays a float. */
  readonly ceil: Unary<"ceil">;
  /** The square root. */
  readonly sqrt: Unary<"sqrt">;
  /** e to this power. */
  readonly exp: Unary<"exp">;
  /** The logarithm, natural unless a base is given. */
  readonly log: Unary<"log", [base?: number]>;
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
  /** Replaces each null. With a replacement that is never null, the dtype loses its `?`. */
  readonly fillNull: Binary<"fillNull">;
  /** Replaces each NaN. */
  readonly fillNaN: Binary<"fillNaN">;
  /** Leaves out the nulls, which changes the number of rows. */
  readonly dropNulls: Unary<"dropNulls">;
}
