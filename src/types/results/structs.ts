import type { StructDtype } from "../../core/dtype.js";
import type { Nulls } from "../../plan/checked.js";
import type { FromPairs } from "../from-pairs.js";
import type { IsLiteral, OneName } from "../known.js";
import type { MostNull } from "../rules.js";
import type { Say } from "../say.js";
import type { Declared, DtypeOf, MakePair, Typed, Unknown } from "../typed.js";
import type { Retyped } from "./outcome.js";

/** The twin of `structFrom`. */
export type Struct<T, Members, Pairs extends [string, unknown] = never> = Members extends readonly [
  infer Member extends Typed,
  ...infer Rest,
]
  ? string extends OneName<Member["name"]>
    ? Unknown<Extract<T, Typed>["name"]>
    : "null" extends Member["dtype"]
      ? Say<"untypedNull">
      : Member["name"] extends Pairs[0]
        ? Say<"duplicateOutput", Member["name"]>
        : Struct<T, Rest, Pairs | MakePair<Member["name"], DtypeOf<Member>>>
  : Retyped<T, StructDtype<FromPairs<Pairs>, false>>;

export type FieldOf<T, Name> =
  T extends Typed<StructDtype<infer Members>>
    ? Name extends keyof Members
      ? NullWith<Declared<Members[Name], T["length"], Name, T["needs"]>, T["nulls"]>
      : IsLiteral<Name> extends true
        ? Say<"unknownField", Name>
        : Unknown
    : T;

type NullWith<T, N extends Nulls> = T extends Typed ? Retyped<T, T["dtype"], MostNull<T["nulls"], N>> : never;
