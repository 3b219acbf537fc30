import type { EnumDtype } from "../core/dtype.js";
import type { KindOf } from "./dtype.js";
import type { IsLiteral, Plain } from "./known.js";
import type { Digit } from "./literal.js";
import type { Say } from "./say.js";
import type { DigitsIn, IsAtLeast, ScaleOf } from "./scale.js";

/** The twin of `fromText`. Text that the compiler cannot see, and the calendar, are left to run time. */
export type Misspelt<Text, Base> = Text extends string
  ? IsLiteral<Text> extends false
    ? never
    : Base extends unknown
      ? Spellings<Text, Base>[KindOf<Base> & keyof Spellings<Text, Base>]
      : never
  : never;

type Sign = "" | "+" | "-";

/** The twin of `MISSPELT`. */
interface Spellings<Text extends string, Base> {
  enum: Base extends EnumDtype
    ? Text extends Plain<Base["values"][number]>
      ? never
      : Say<"notInEnum", Text>
    : never;
  date: Text extends `${Sign}${number}-${number}-${number}` ? never : Say<"notADate", Text, "date">;
  datetime: Text extends `${Sign}${number}-${number}-${number}${string}`
    ? never
    : Say<"notADate", Text, "datetime">;
  duration: Text extends
    `${string}${Digit}${"mo" | "q" | "y"}${string}` | `${Sign}P${number}${"Y" | "M"}${string}`
    ? Say<"calendarUnit", Text>
    : Text extends
          | `${Sign}${number}${string}${"w" | "d" | "h" | "m" | "s"}`
          | `${Sign}P${string}${"W" | "D" | "H" | "M" | "S"}`
      ? never
      : Say<"notADuration", Text>;
  decimal: FitsScale<Text, ScaleOf<Base>> extends true ? never : Say<"notADecimal", Text, Base>;
}

type FitsScale<Text, Scale> = Text extends `${number}`
  ? Text extends `${string}.${infer Fraction extends `${bigint}` | `0${string}`}`
    ? IsAtLeast<Scale, DigitsIn<Fraction>>
    : true
  : false;
