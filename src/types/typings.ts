import type { Dtype, StructDtype } from "../core/dtype.js";
import type { CASTS } from "../ops/casts.js";
import type { OpName } from "../ops/table.js";
import type { Length, Nulls } from "../plan/checked.js";
import type { BaseOf, KindOf } from "./dtype.js";
import type { FromPairs } from "./from-pairs.js";
import type { IsLiteral, OneName } from "./known.js";
import type { LookUp } from "./look-up.js";
import type { Longest, MostNull } from "./rules.js";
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

/** The twin of `TYPINGS`. Members of an interface are worked out only when they are asked for. */
export interface Typings<Op extends OpName, Operands extends readonly Typed[], Detail> {
  len: MakeTyped<"u32", "never", "scalar", "len", never, undefined>;
  when: When<Operands>;
  filter: LookUp<Op, [WithDtype<Operands[0]>, Condition<Operands[1]>]>;
  over: Over<Operands[0], Operands[number]>;
  isIn: LookUp<Op, Operands> | Problem<[Detail] extends [never] ? never : LookUp<Op, [Operands[0], Detail]>>;
  cast: Cast<Operands[0], Detail>;
  map: Detail extends [infer Target, infer Takes] ? Mapped<WithDtype<Operands[0]>, Target, Takes> : never;
  concatStr: AsText<Op, Operands, Detail>;
  struct: Struct<Operands, Operands[0]["name"]>;
  "struct.field": Field<LookUp<Op, Operands>, Detail>;
  valueCounts: Detail extends [infer Name, infer Base]
    ? ValueCounts<WithDtype<Operands[0]>, Name, Base>
    : never;
  rank: Retyped<LookUp<Op, Operands>, Detail>;
}

/** The twin of `withDtype`. */
export type WithDtype<T> = T extends { dtype: "null" } ? Say<"untypedNull"> : T;

/** The twin of `checkCondition`. It meets other operands as a bare null does, adding only its length and needs. */
export type Condition<T> = T extends Typed
  ? T["dtype"] extends "bool"
    ? MakeTyped<"null", "never", T["length"], T["name"], T["needs"], undefined>
    : Say<"notACondition", LabelOf<T>>
  : never;

type When<
  Operands,
  Values extends unknown[] = [],
  Conditions extends unknown[] = [],
> = Operands extends readonly [infer If, infer Then, ...infer Rest]
  ? When<Rest, [...Values, Then], [...Conditions, Condition<If>]>
  : Operands extends readonly [infer Otherwise]
    ? [Problem<Conditions[number]>] extends [never]
      ? LookUp<"when", [...Values, Otherwise, ...Conditions]>
      : Problem<Conditions[number]>
    : never;

/** The twin of `checkKeepsRows`. */
export type ChangesLength<T, Verb> = T extends { length: "own"; name: infer Name }
  ? Say<"changesLength", Name, Verb>
  : never;

type Over<T extends Typed, All extends Typed> =
  | Problem<WithDtype<All>>
  | ChangesLength<All, "over">
  | (T extends unknown
      ? MakeTyped<T["dtype"], OverRows<T["nulls"]>, "rows", T["name"], All["needs"], undefined>
      : never);

type OverRows<N> = N extends "ifEmpty" ? "never" : N;

/** `T` with the declared dtype `Target`: null if either may be. */
type Converted<T extends Typed, Target> = Target extends unknown
  ? MakeTyped<
      BaseOf<Target>,
      MostNull<T["nulls"], NullsOfDtype<Target>>,
      T["length"],
      T["name"],
      T["needs"],
      undefined
    >
  : never;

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

type Mapped<T, Target, Takes> = T extends Typed
  ? [BaseValue<T["dtype"]>] extends [Takes]
    ? Converted<T, Target>
    : `the function given to map does not take ${KindOf<T["dtype"]>} values`
  : T;

type Retyped<T, Base, N = never> = T extends Typed
  ? Base extends unknown
    ? MakeTyped<Base, [N] extends [never] ? T["nulls"] : N, T["length"], T["name"], T["needs"], undefined>
    : never
  : T;

type AsText<Op extends OpName, Operands extends readonly Typed[], IgnoreNulls> = IgnoreNulls extends true
  ? Retyped<AsText<Op, Operands, false>, "str", "never">
  : LookUp<Op, { [I in keyof Operands]: LookUp<Op, [Operands[I]]> }>;

type Struct<
  Operands,
  Name,
  Pairs extends [string, unknown] = never,
  L extends Length = "constant",
  Needs = never,
> = Operands extends readonly [infer T extends Typed, ...infer Rest]
  ? string extends OneName<T["name"]>
    ? Unknown<Name>
    : T["name"] extends Pairs[0]
      ? Say<"duplicateOutput", T["name"]>
      : "null" extends T["dtype"]
        ? Say<"untypedNull">
        : Struct<
            Rest,
            Name,
            Pairs | MakePair<T["name"], DtypeOf<T>>,
            Longest<L, T["length"]>,
            Needs | T["needs"]
          >
  : MakeTyped<StructDtype<FromPairs<Pairs>, false>, "never", L, Name, Needs, undefined>;

type Field<T, Name> =
  T extends Typed<StructDtype<infer Members>>
    ? Name extends keyof Members
      ? FieldOf<Declared<Members[Name], T["length"], Name, T["needs"]>, T["nulls"]>
      : IsLiteral<Name> extends true
        ? Say<"unknownField", Name>
        : Unknown
    : T;

type FieldOf<T extends Typed<unknown, unknown, unknown, unknown, unknown>, N extends Nulls> = T extends Typed
  ? MakeTyped<T["dtype"], MostNull<T["nulls"], N>, T["length"], T["name"], T["needs"], undefined>
  : never;

type ValueCounts<T, Name, Base> = T extends Typed
  ? Struct<[T, MakeTyped<Base, "never", "own", Name, never, undefined>], T["name"]>
  : T;
