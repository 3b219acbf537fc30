import type { DecimalOf, Digits, DigitsIn, Joined, Places } from "./scale.js";
import type { MakeTyped } from "./typed.js";

/** A JavaScript value that may stand where an expression does. */
export type Literal = number | bigint | string | boolean | Date | null;

export type Constant<Base, Value = undefined> = MakeTyped<
  Base,
  Base extends "null" ? "maybe" : "never",
  "constant",
  "literal",
  never,
  Value
>;

export type BareNull = Constant<"null">;

/** The twin of `literalOf`. */
export type LiteralOf<Value> = Value extends string
  ? Constant<"str", Value>
  : Value extends number
    ? NumberLiteral<`${Value}`>
    : Value extends bigint
      ? Constant<"i64", Zeroness<`${Value}`>>
      : Value extends boolean
        ? Constant<"bool">
        : Value extends null
          ? BareNull
          : Constant<"datetime">;

/** 0 for zero, 1 for another number, and both when the digits are not known. */
export type Zeroness<Text> = Text extends "0"
  ? 0
  : "0" extends Text
    ? 0 | 1
    : Text extends `${"-" | Digit}${string}`
      ? 1
      : 0 | 1;

type NumberLiteral<Text> = Text extends `-${infer Size}`
  ? NumberLiteral<Size>
  : Text extends `${Digit}${string}`
    ? Text extends `${string}${"." | "e"}${string}`
      ? Fractional<Text>
      : Whole<Text, MaxSafeInteger>
    : Constant<"i64", 0 | 1> | Constant<"f64">;

type Fractional<Text> = Text extends `${infer Mantissa}e-${infer Power}`
  ? Float<Joined<AfterPoint<Mantissa>, Digits<Power>>>
  : Text extends `${string}e${string}`
    ? Constant<"f64">
    : Float<AfterPoint<Text>>;

type AfterPoint<Text> = Text extends `${string}.${infer Fraction}` ? DigitsIn<Fraction> : [];

/** A float literal with this many digits after its point. */
export type Float<Count> = Count extends 0[]
  ? [DecimalOf<Count>] extends [never]
    ? Constant<"f64">
    : Constant<"f64"> & Places<Count>
  : never;

export type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
export type MaxSafeInteger = "9007199254740991";
export type MaxI64 = "9223372036854775807";

/** Digits with no leading zero: an i64 up to `Largest`, and an f64 beyond it. */
export type Whole<Text, Largest> =
  AtMost<Text, Largest> extends true ? Constant<"i64", Zeroness<Text>> : Constant<"f64">;

/** The longer number is the larger; at equal length, the first digit that differs decides. */
export type AtMost<A, B, Verdict = "tie"> = A extends `${infer DigitA}${infer RestA}`
  ? B extends `${infer DigitB}${infer RestB}`
    ? AtMost<RestA, RestB, Verdict extends "tie" ? CompareDigits<DigitA, DigitB> : Verdict>
    : false
  : [B, Verdict] extends ["", "above"]
    ? false
    : true;

type CompareDigits<A extends string, B extends string> = A extends B
  ? "tie"
  : "0123456789" extends `${string}${A}${string}${B}${string}`
    ? "below"
    : "above";

/** Where only an integer will do, a `number` that the compiler cannot see is taken for one, and checked at run time. */
export type AsWhole<Given> = Given extends number ? (number extends Given ? bigint : Given) : Given;
