import type { AtMost, Digit, Float, LiteralOf, MaxI64, MaxSafeInteger, Whole } from "../literal.js";
import type { Digits, DigitsIn } from "../scale.js";
import type { Fail, ScanDigits } from "./scan.js";

/** The twin of `Scanner.number`: the literal's type and the rest of the text. */
export type ScanNumber<Text> =
  ScanDigits<Text> extends [infer Int extends string, infer AfterInt]
    ? Fraction<AfterInt> extends [infer Frac extends string, infer AfterFrac]
      ? Exponent<AfterFrac> extends [infer Sign, infer Power, infer Rest]
        ? [Frac, Power] extends ["", ""]
          ? AtMost<NoLeadingZeros<Int>, MaxI64> extends true
            ? [Whole<NoLeadingZeros<Int>, MaxI64>, Rest]
            : Fail<"an integer that fits i64, or a float", Text>
          : [Decimal<Int, Frac, Sign, NoLeadingZeros<Power>>, Rest]
        : never
      : never
    : never;

type Fraction<Text> = Text extends `.${infer Rest}`
  ? Rest extends `${Digit}${string}`
    ? ScanDigits<Rest>
    : ["", Text]
  : ["", Text];

type Exponent<Text> = Text extends `${"e" | "E"}${infer Signed}`
  ? (
      Signed extends `${infer Sign extends "+" | "-"}${infer Rest}`
        ? [Sign, ...ScanDigits<Rest>]
        : ["+", ...ScanDigits<Signed>]
    ) extends infer Read
    ? Read extends [unknown, "", unknown]
      ? ["+", "", Text]
      : Read
    : never
  : ["+", "", Text];

type NoLeadingZeros<Text> = Text extends `0${infer Rest}`
  ? NoLeadingZeros<Rest>
  : Text extends ""
    ? "0"
    : Text;

/**
 * As in JavaScript, `2.0` and `1e3` are whole. Up to 15 digits, a double is whole just when its digits
 * are. Past that the compiler reads the number itself, or leaves both dtypes open.
 */
type Decimal<Int extends string, Frac extends string, Sign, Power> = [
  AtMost<`${Int}${Frac}`, "999999999999999">,
  AtMost<Power, "300">,
] extends [true, true]
  ? Shifted<Int, Frac, Sign, Power>
  : [Power, `${Int}.${Frac}`] extends ["0", `${infer Value extends number}`]
    ? LiteralOf<Value>
    : LiteralOf<number>;

/** Moves the decimal point one place at a time. */
type Shifted<
  Int extends string,
  Frac,
  Sign,
  Power,
  Count extends 0[] = [],
> = `${Count["length"]}` extends Power
  ? NoLeadingZeros<Frac> extends "0"
    ? Whole<NoLeadingZeros<Int>, MaxSafeInteger>
    : Float<[...DigitsIn<Frac>, ...(Sign extends "+" ? [] : Count)]>
  : Sign extends "+"
    ? Frac extends `${infer Moved}${infer Rest}`
      ? Shifted<`${Int}${Moved}`, Rest, Sign, Power, [...Count, 0]>
      : Shifted<`${Int}0`, "", Sign, Power, [...Count, 0]>
    : `0${Int}` extends `${infer Rest}0`
      ? Shifted<NoLeadingZeros<Rest>, Frac, Sign, Power, [...Count, 0]>
      : Float<ShiftedFurther<DigitsIn<Frac>, Digits<Power>, Count>>;

/** The digits after the point once it has moved `Power` places left, of which `Passed` were over zeros. */
type ShiftedFurther<Fraction extends 0[], Power extends 0[], Passed extends 0[]> = Fraction extends []
  ? Power extends [...Passed, ...infer Left extends 0[]]
    ? Left
    : never
  : [...Fraction, ...Power];
