import type { Dtypes } from "../core/dtype.js";
import type { JoinKind } from "../plan/steps/join.js";
import type { JOIN_KEEPS } from "../plan/verbs/join.js";
import type { CommonDtype } from "./coerce.js";
import type { BaseOf, DtypeLabel, IsOpen, NullableIf } from "./dtype.js";
import type { FromPairs, Settled } from "./from-pairs.js";
import type { IsDynamic, IsUnion, List, Names, OneName, Option, OtherString } from "./known.js";
import type { NamesIn, UnknownIn } from "./options.js";
import type { Say } from "./say.js";
import type { NullablePairs } from "./transforms.js";
import type { MakePair } from "./typed.js";

type Shared<Left, Right> = (keyof Left & keyof Right & string) | OtherString;

export interface JoinOptions<Left, Right> {
  /** The key columns, when both frames name them alike. */
  readonly on?: Shared<Left, Right> | List<Shared<Left, Right>> | undefined;
  /** This frame's key columns. */
  readonly leftOn?: NamesIn<Left> | undefined;
  /** The other frame's key columns, in the same order. */
  readonly rightOn?: NamesIn<Right> | undefined;
  /** The default is `"inner"`. */
  readonly how?: JoinKind | undefined;
  /** Added to a right column whose name is taken. The default is `"_right"`. */
  readonly suffix?: string | undefined;
}

type Sides = typeof JOIN_KEEPS;

/** The twin of `isOptional`. */
type IsOptional<Side, H> = H extends "full" | (Side extends "left" ? "right" : "left") ? true : false;

type How<Options> = Option<Options, "how", "inner"> & JoinKind;
type Suffix<Options> = OneName<Option<Options, "suffix", "_right">>;
type Keys<Options, Side extends string> = Option<Options, "on", Option<Options, Side, []>>;

/** The names that one side keeps; `string` when they are not certain. */
type Kept<S, Keeps, Key> = Keeps extends "none"
  ? never
  : Keeps extends "all"
    ? keyof S
    : string extends Key
      ? string
      : Exclude<keyof S, Key>;

type LeftNames<Left, Options, H extends JoinKind> = Kept<
  Left,
  Sides[H]["left"],
  Names<Keys<Options, "leftOn">>
>;
type RightNames<Right, Options, H extends JoinKind> = Kept<
  Right,
  Sides[H]["right"],
  Names<Keys<Options, "rightOn">>
>;

/** Whether the result's names are known. `how` may be one of several kinds that keep the same columns. */
type HasKnownNames<Left, Right, Options, H extends JoinKind> = true extends
  IsUnion<Sides[H]["left"]> | IsUnion<Sides[H]["right"]> | IsUnion<Options> | IsDynamic<Left>
  ? false
  : string extends LeftNames<Left, Options, H> | RightNames<Right, Options, H> | Suffix<Options>
    ? false
    : true;

type RightPairs<Right, Key extends keyof Right, Taken, Ending extends string, Flag> = Key extends string
  ? MakePair<Key extends Taken ? `${Key}${Ending}` : Key, NullableIf<Right[Key], Flag>>
  : never;

/** The twin of `checkJoin`'s schema. */
export type Join<Left, Right, Options, H extends JoinKind = How<Options>> = Left extends unknown
  ? Settled<
      HasKnownNames<Left, Right, Options, H> extends true
        ? FromPairs<
            | NullablePairs<Left, LeftNames<Left, Options, H> & keyof Left, IsOptional<"left", H>>
            | RightPairs<
                Right,
                RightNames<Right, Options, H> & keyof Right,
                LeftNames<Left, Options, H>,
                Suffix<Options>,
                IsOptional<"right", H>
              >
          >
        : Dtypes
    >
  : never;

/** The mistakes that belong to one option. */
export interface JoinProblems<Left, Right, Options> {
  on: UnknownIn<Left, Options, "on"> | UnknownIn<Right, Options, "on"> | KeyProblem<Left, Right, Options>;
  leftOn: UnknownIn<Left, Options, "leftOn">;
  rightOn: UnknownIn<Right, Options, "rightOn"> | KeyProblem<Left, Right, Options>;
  how: never;
  suffix: never;
}

type AsTuple<Given> = Given extends string ? [Given] : Given;

type KeyProblem<Left, Right, Options> = EachKey<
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
    ? [CommonDtype<BaseOf<A>, BaseOf<B>>] extends [never]
      ? Say<"joinKeys", LeftKey, DtypeLabel<A>, RightKey, DtypeLabel<B>>
      : never
    : never
  : never;

type KeyCount<Given> = Given extends readonly unknown[] ? Given["length"] : 1;

/** The mistakes that belong to the options as a whole: the twin of `keyNames`, and a name that clashes twice. */
export type JoinProblem<Left, Right, Options, H extends JoinKind = How<Options>> =
  | CountProblem<H, KeyCount<Keys<Options, "leftOn">>, KeyCount<Keys<Options, "rightOn">>>
  | (Options extends { on: NonNullable<unknown> } & (
      { leftOn: NonNullable<unknown> } | { rightOn: NonNullable<unknown> }
    )
      ? Say<"joinNeedsKeys">
      : never)
  | (HasKnownNames<Left, Right, Options, H> extends true
      ? SuffixClash<LeftNames<Left, Options, H>, RightNames<Right, Options, H>, Suffix<Options>>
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
