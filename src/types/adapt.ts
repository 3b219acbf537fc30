import type { KindsIn } from "../core/dtypes/families.js";
import type { OpName, RuleOf } from "../ops/table.js";
import type { KindOf } from "./dtype.js";
import type { IsLiteral } from "./known.js";
import type { Digit } from "./literal.js";
import type { Misspelt } from "./misspelt.js";
import type { DecimalFor } from "./scale.js";
import type { MakeTyped, Typed } from "./typed.js";

/** The twin of `adaptLiterals`. */
export type Adapted<Op extends OpName, Values extends readonly unknown[], D = DtypesAmong<Values[number]>> = [
  Lender<D> | Shifted<TextOf<Op>, D>,
] extends [never]
  ? Values
  : { [I in keyof Values]: Adapt<Values[I], Lender<D>, Shifted<TextOf<Op>, D>> };

type DtypesAmong<T> = T extends Typed ? T["dtype"] : never;
type TextOf<Op extends OpName> = RuleOf<Op> extends { text: infer Meaning } ? Meaning : never;
type Lender<D> = D extends `${"decimal" | "datetime"}[${string}]` ? D : never;

/** What text means among these dtypes, where that is anything but itself. */
type Shifted<Meaning, D> = Meaning extends "instant"
  ? [D] extends ["str"]
    ? Meaning
    : never
  : [KindOf<D> & KindsIn<"instant">] extends [never]
    ? never
    : Meaning;

type Adapt<T, Lending, Meaning> = T extends Typed
  ? T["constant"] extends string
    ? [Meaning] extends [never]
      ? T
      : FromText<T, T["constant"], Meaning>
    : Beside<Lending, T>
  : T;

/** Text that the compiler cannot see may be either. */
type FromText<T extends Typed, Text, Meaning> = Meaning extends "instant"
  ? IsLiteral<Text> extends false
    ? As<T, "date" | "datetime">
    : Spelt<T, Text, Text extends `${string}:${string}` ? "datetime" : "date">
  : Meaning extends "duration"
    ? Spelt<T, Text, "duration">
    : IsLiteral<Text> extends false
      ? T | As<T, "duration">
      : Text extends `${"" | "+" | "-"}${number}-${number}-${Digit}${string}`
        ? T
        : Spelt<T, Text, "duration">;

type Spelt<T extends Typed, Text, Base> = [Misspelt<Text, Base>] extends [never]
  ? As<T, Base>
  : Misspelt<Text, Base>;

type As<T extends Typed, Base> = MakeTyped<Base, T["nulls"], T["length"], T["name"], T["needs"], undefined>;

/** The twin of `beside`. */
export type Beside<Lending, T extends Typed> = [KindOf<Lending>] extends ["decimal"]
  ? [DecimalFor<T>] extends [never]
    ? T
    : [Lending] extends [never]
      ? T
      : As<T, DecimalFor<T>>
  : [T["dtype"], T["length"]] extends ["datetime", "constant"]
    ? As<T, Lending>
    : T;
