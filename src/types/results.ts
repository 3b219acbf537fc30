import type { Dtype, StructDtype } from "../core/dtype.js";
import type { CASTS } from "../ops/casts.js";
import type { OpName } from "../ops/table.js";
import type { Nulls } from "../plan/checked.js";
import type { InCommon, WithDtype } from "./coerce.js";
import type { BaseOf, KindOf } from "./dtype.js";
import type { FromPairs } from "./from-pairs.js";
import type { IsLiteral, OneName } from "./known.js";
import type { MostNull } from "./rules.js";
import type { Problem, Say } from "./say.js";
import type {
  Declared,
  DtypeOf,
  LabelOf,
  MakePair,
  MakeTyped,
  NullsOfDtype,
  Typed,
  Unknown,
} from "./typed.js";
import type { BaseValue } from "./values.js";

/**
 * The twins of `RESULTS`. `T` is the result as the rule has it, but for its dtype.
 * Members of an interface are worked out only when they are asked for.
 */
export interface Results<
  Op extends OpName = never,
  T = never,
  Values extends readonly unknown[] = never,
  Detail = never,
> {
  same: T;
  second: Retyped<T, Extract<Values[1], Typed>["dtype"]>;
  stated: Detail extends [infer Target, infer Takes] ? Stated<WithDtype<T>, Target, Takes> : never;
  cast: Cast<T, Detail>;
  joined: Problem<WithDtype<Values[number]>> | Joined<T, Detail>;
  membership:
    Retyped<T, "bool"> | ([Detail] extends [never] ? never : Problem<InCommon<Op, [Values[0], Detail]>>);
  struct: Struct<T, Values>;
  field: Field<T, Detail>;
  counts: Detail extends [infer Name, infer Base]
    ? Struct<T, [Values[0], MakeTyped<Base, "never", "own", Name, never, undefined>]>
    : never;
  ranks: Retyped<T, Detail>;
}

type Retyped<T, Base, N = never> = T extends Typed
  ? MakeTyped<Base, [N] extends [never] ? T["nulls"] : N, T["length"], T["name"], T["needs"], undefined>
  : T;

/** The twin of `declared`: `T` with the dtype `Target`, and null if either may be. */
type Converted<T extends Typed, Target> = Target extends unknown
  ? Retyped<T, BaseOf<Target>, MostNull<T["nulls"], NullsOfDtype<Target>>>
  : never;

type Stated<T, Target, Takes> = T extends Typed
  ? [BaseValue<T["dtype"]>] extends [Takes]
    ? Converted<T, Target>
    : `the function given to map does not take ${KindOf<T["dtype"]>} values`
  : T;

type CastTargets = { [From in keyof typeof CASTS]: keyof (typeof CASTS)[From] };

type Cast<T, Target> = T extends Typed
  ? Dtype extends Target
    ? Unknown<T["name"]>
    : T["dtype"] extends "null"
      ? Converted<T, Target>
      : KindOf<BaseOf<Target>> extends CastTargets[KindOf<T["dtype"]> & keyof CastTargets]
        ? Converted<T, Target>
        : Say<"cannotCast", LabelOf<T>, KindOf<BaseOf<Target>>>
  : never;

type Joined<T, IgnoreNulls> = IgnoreNulls extends true ? Retyped<T, "str", "never"> : Retyped<T, "str">;

/** The twin of `structFrom`. */
type Struct<T, Members, Pairs extends [string, unknown] = never> = Members extends readonly [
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

type Field<T, Name> =
  T extends Typed<StructDtype<infer Members>>
    ? Name extends keyof Members
      ? FieldOf<Declared<Members[Name], T["length"], Name, T["needs"]>, T["nulls"]>
      : IsLiteral<Name> extends true
        ? Say<"unknownField", Name>
        : Unknown
    : T;

type FieldOf<T, N extends Nulls> = T extends Typed ? Retyped<T, T["dtype"], MostNull<T["nulls"], N>> : never;
