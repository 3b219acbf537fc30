import type { Dtype, Dtypes } from "../core/dtype.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { JoinKind } from "../plan/steps/join.js";
import type { JOIN_KEEPS, UNCOALESCED } from "../plan/verbs/join.js";
import type { AnyExpr, Chooses } from "./call.js";
import type { BaseOf, DtypeLabel, IsNullable, IsOpen, KindOf, NullableIf } from "./dtype.js";
import type { AsSchema, FromPairs } from "./from-pairs.js";
import type { HasSelector } from "./inputs.js";
import type {
  Either,
  IsAny,
  IsDynamic,
  IsUnion,
  List,
  NameIn,
  Names,
  OneName,
  Option,
  OtherString,
} from "./known.js";
import type { UnknownIn } from "./options.js";
import type { Say } from "./say.js";
import type { NullablePairs } from "./transforms.js";
import type { MakePair } from "./typed.js";
import type { ComparableDtype } from "./widen.js";

type Shared<Left, Right> = (keyof Left & keyof Right & string) | OtherString;

export type SharedNames<Left, Right> = Shared<Left, Right> | Chooses | List<Shared<Left, Right> | Chooses>;

/** An expression passes for a key only to be refused in our own words. */
type KeyNames<Name> = Name | AnyExpr | List<Name | AnyExpr>;

export interface JoinOptions<Left, Right> {
  /** The key columns, when both frames name them alike. */
  readonly on?: KeyNames<Shared<Left, Right>> | undefined;
  /** This frame's key columns. */
  readonly leftOn?: KeyNames<NameIn<Left>> | undefined;
  /** The other frame's key columns, in the same order. */
  readonly rightOn?: KeyNames<NameIn<Right>> | undefined;
  /** The default is `"inner"`. */
  readonly how?: JoinKind | undefined;
  /** Added to a right column whose name is taken. The default is `"_right"`. */
  readonly suffix?: string | undefined;
  /** Raises a `ComputeError` if a key repeats on a side that has a `1`: `"m:1"` checks the other frame's keys. */
  readonly validate?: "m:m" | "m:1" | "1:m" | "1:1" | undefined;
  /** Whether each pair of keys becomes one column. By default it does, except in a full join. */
  readonly coalesce?: boolean | undefined;
}

type Coalesce<Options> = Option<Options, "coalesce", undefined>;

/** Whether it is a full join whose keys become one. */
type Merges<Options, H> = H extends "full"
  ? Coalesce<Options> extends infer Flag
    ? Flag extends true
      ? true
      : false
    : never
  : false;

/** The twin of `keeps`. */
type Keeps<
  Options,
  H extends JoinKind,
  Side extends "left" | "right",
  Flag = Coalesce<Options>,
> = H extends unknown
  ? Flag extends false
    ? (typeof UNCOALESCED)[(typeof JOIN_KEEPS)[H][Side]]
    : (typeof JOIN_KEEPS)[[H, Flag] extends ["full", true] ? "left" : H][Side]
  : never;

/** The twin of `isOptional`. */
type IsOptional<Side, H> = H extends "full" | (Side extends "left" ? "right" : "left") ? true : false;

type How<Options> = Option<Options, "how", "inner"> & JoinKind;
type Suffix<Options> = OneName<Option<Options, "suffix", "_right">>;
type Keys<Options, Side extends string> = Option<Options, "on", Option<Options, Side, []>>;

/** The names that one side keeps; `string` when they are not certain. */
type Kept<S, Which, Key> = Which extends "none"
  ? never
  : Which extends "all"
    ? keyof S
    : string extends Key
      ? string
      : Exclude<keyof S, Key>;

type LeftNames<Left, Options, H extends JoinKind> = Kept<
  Left,
  Keeps<Options, H, "left">,
  Names<Keys<Options, "leftOn">, never, Left>
>;
type RightNames<Left, Right, Options, H extends JoinKind> = Kept<
  Right,
  Keeps<Options, H, "right">,
  Names<Keys<Options, "rightOn">, never, "on" extends keyof Options ? Left : Right>
>;

/** Whether the result's names are known. `how` may be one of several kinds that keep the same columns. */
type HasKnownNames<Left, Right, Options, H extends JoinKind> = true extends
  | IsUnion<Keeps<Options, H, "left">>
  | IsUnion<Keeps<Options, H, "right">>
  | IsUnion<Options>
  | IsUnion<Merges<Options, H>>
  | IsDynamic<Left>
  | HasUnpairedKeys<Options, H>
  ? false
  : string extends LeftNames<Left, Options, H> | RightNames<Left, Right, Options, H> | Suffix<Options>
    ? false
    : true;

/** Merged keys are typed pair by pair, which takes names that are written out. */
type HasUnpairedKeys<Options, H> =
  Merges<Options, H> extends true
    ? true extends HasSelector<Keys<Options, "leftOn"> | Keys<Options, "rightOn">>
      ? true
      : string extends Names<Keys<Options, "leftOn">>
        ? true
        : false
    : false;

type LeftPairs<Left, Name, H, Merged extends [unknown, unknown]> =
  NullablePairs<Left, Exclude<Name, Merged[0]> & keyof Left, IsOptional<"left", H>> | Merged;

/** The twin of `withMergedKeys`. */
type MergedPairs<
  Left,
  Right,
  Options,
  LeftKeys = AsTuple<Keys<Options, "leftOn">>,
  RightKeys = AsTuple<Keys<Options, "rightOn">>,
> = [LeftKeys, RightKeys] extends [
  readonly [infer A extends keyof Left, ...infer LeftRest],
  readonly [infer B extends keyof Right, ...infer RightRest],
]
  ? MakePair<A, MergedDtype<Left[A], Right[B]>> | MergedPairs<Left, Right, Options, LeftRest, RightRest>
  : never;

type MergedDtype<A, B> = true extends IsOpen<A> | IsOpen<B>
  ? Dtype
  : A extends unknown
    ? B extends unknown
      ? NullableIf<KeyDtype<BaseOf<A>, BaseOf<B>>, Either<IsNullable<A>, IsNullable<B>>>
      : never
    : never;

/** The twin of `keyDtype`. */
type KeyDtype<A, B> = [ComparableDtype<A, B>] extends [never]
  ? KindOf<A | B> extends KindsIn<"textual">
    ? "str"
    : never
  : ComparableDtype<A, B>;

export type RightPairs<
  Right,
  Key extends keyof Right,
  Taken,
  Ending extends string,
  Flag,
> = Key extends string
  ? MakePair<Key extends Taken ? `${Key}${Ending}` : Key, NullableIf<Right[Key], Flag>>
  : never;

/** The twin of `checkJoin`'s schema. */
// Behind `infer`, the compiler does not work out what the names could be for every possible schema.
export type Join<Left, Right, Options, H extends JoinKind = How<Options>> = Left extends unknown
  ? AsSchema<
      HasKnownNames<Left, Right, Options, H> extends true
        ? [LeftNames<Left, Options, H>, RightNames<Left, Right, Options, H>] extends [
            infer OfLeft,
            infer OfRight,
          ]
          ? FromPairs<
              | LeftPairs<
                  Left,
                  OfLeft,
                  H,
                  Merges<Options, H> extends true ? MergedPairs<Left, Right, Options> : never
                >
              | RightPairs<Right, OfRight & keyof Right, OfLeft, Suffix<Options>, IsOptional<"right", H>>
            >
          : never
        : Dtypes
    >
  : never;

/** The mistakes that belong to one option. */
export interface JoinProblems<Left, Right, Options> {
  on:
    | ComputedIn<Options, "on">
    | UnknownIn<Left, Options, "on">
    | UnknownIn<Right, Options, "on">
    | KeyProblem<Left, Right, Options>;
  leftOn: ComputedIn<Options, "leftOn"> | UnknownIn<Left, Options, "leftOn">;
  rightOn:
    ComputedIn<Options, "rightOn"> | UnknownIn<Right, Options, "rightOn"> | KeyProblem<Left, Right, Options>;
  how: never;
  suffix: never;
  validate: never;
  coalesce: never;
}

type ComputedIn<Options, Key> =
  IsAny<Options[Key & keyof Options]> extends true ? never : ComputedKey<Options[Key & keyof Options]>;

/** `AnyExpr` itself is what the options allow, and not something that was given. */
type ComputedKey<Given> = Given extends readonly (infer Item)[]
  ? ComputedKey<Item>
  : Given extends Chooses
    ? never
    : [Given, AnyExpr] extends [AnyExpr, Given]
      ? never
      : Given extends AnyExpr
        ? Say<"computedKey">
        : never;

type AsTuple<Given> = Given extends string ? [Given] : Given;

export type KeyProblem<Left, Right, Options> = EachKey<
  Left,
  Right,
  AsTuple<Keys<Options, "leftOn">>,
  AsTuple<Keys<Options, "rightOn">>
>;

type EachKey<Left, Right, LeftKeys, RightKeys> = [LeftKeys, RightKeys] extends [
  readonly [infer LeftKey, ...infer LeftRest],
  readonly [infer RightKey, ...infer RightRest],
]
  ? | KeyPairProblem<Left, Right, OneName<LeftKey>, OneName<RightKey>>
    | EachKey<Left, Right, LeftRest, RightRest>
  : never;

type KeyPairProblem<Left, Right, LeftKey, RightKey> = LeftKey extends keyof Left
  ? RightKey extends keyof Right
    ? true extends IsOpen<Left[LeftKey]> | IsOpen<Right[RightKey]>
      ? never
      : Unmet<LeftKey, Left[LeftKey], RightKey, Right[RightKey]>
    : never
  : never;

type Unmet<LeftKey, A, RightKey, B> = A extends unknown
  ? B extends unknown
    ? [KeyDtype<BaseOf<A>, BaseOf<B>>] extends [never]
      ? Say<"joinKeys", LeftKey, DtypeLabel<A>, RightKey, DtypeLabel<B>>
      : never
    : never
  : never;

type KeyCount<Given> =
  true extends HasSelector<Given> ? number : Given extends readonly unknown[] ? Given["length"] : 1;

/** The mistakes that belong to the options as a whole: the twin of `keyNames`, and a name that clashes twice. */
export type JoinProblem<Left, Right, Options, H extends JoinKind = How<Options>> =
  | CountProblem<H, KeyCount<Keys<Options, "leftOn">>, KeyCount<Keys<Options, "rightOn">>>
  | (Options extends { on: NonNullable<unknown> } & (
      { leftOn: NonNullable<unknown> } | { rightOn: NonNullable<unknown> }
    )
      ? Say<"joinNeedsKeys">
      : never)
  | (HasKnownNames<Left, Right, Options, H> extends true
      ? SuffixClash<LeftNames<Left, Options, H>, RightNames<Left, Right, Options, H>, Suffix<Options>>
      : never);

type CountProblem<H, LeftCount, RightCount> = [H] extends ["cross"]
  ? 0 extends LeftCount & RightCount
    ? never
    : Say<"crossJoinKeys">
  : true extends ([LeftCount] extends [0] ? true : false) | ([RightCount] extends [0] ? true : false)
    ? Say<"joinNeedsKeys">
    : [LeftCount & RightCount] extends [never]
      ? Say<"joinKeyCount">
      : never;

type SuffixClash<
  LeftName,
  RightName,
  Ending extends string,
> = `${LeftName & RightName & string}${Ending}` extends infer Suffixed
  ? Suffixed extends LeftName | Exclude<RightName, LeftName>
    ? Say<"duplicateOutput", Suffixed>
    : never
  : never;
