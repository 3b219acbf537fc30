import type { Dtype, Dtypes } from "../core/dtype.js";
import type { Offer, Refuse } from "./accept.js";
import type { AsyncFrame } from "./async-frame.js";
import type { DtypeLabel, IsOpen, Nullable, SameDtype } from "./dtype.js";
import type { Frame, LazyFrame } from "./frame.js";
import type { FromPairs, PairsWithout } from "./from-pairs.js";
import type { Option } from "./known.js";
import type { IsDynamic, IsUnion, List } from "./known.js";
import type { Problem, Say } from "./say.js";
import type { MakePair } from "./typed.js";
import type { HasDtypes } from "./verbs.js";
import type { CommonNullable } from "./widen.js";

/** The twins of `checkConcat`. */

export interface ConcatFrameOptions {
  /**
   * `"vertical"`, the default, appends rows of the same columns. `"diagonal"` fills the columns that a frame lacks
   * with null. `"horizontal"` adds the columns of frames that are equally long.
   */
  readonly how?: "vertical" | "diagonal" | "horizontal" | undefined;
}

/** The twin of `planOfOther`: only a frame that waits for its own data can wait for another's. */
export type WithData<M> =
  Frame<Dtypes> | LazyFrame<Dtypes> | (M extends "async" ? AsyncFrame<Dtypes> : never);
export type ConcatArguments<M> = readonly (WithData<M> | List<WithData<M>> | ConcatFrameOptions)[];

type How<Given> = Given extends readonly [...unknown[], infer Last]
  ? Last extends HasDtypes | readonly unknown[]
    ? "vertical"
    : Option<Last, "how", "vertical">
  : "vertical";

/** The schema after each frame in turn, or a sentence. */
type Fold<S, Given, H> = [S] extends [string]
  ? S
  : Given extends readonly [infer First, ...infer Rest]
    ? Fold<Add<S, First, H>, Rest, H>
    : Given extends readonly []
      ? S
      : AddAnyNumber<S, Given[number & keyof Given], H>;

type Add<S, Given, H> = Given extends HasDtypes
  ? Combine<S, Given["dtypes"], H>
  : Given extends readonly unknown[]
    ? Fold<S, Given, H>
    : S;

/** There may be none of these, so each dtype is what it was or what they make it. */
type AddAnyNumber<S, Item, H, After = Add<S, Item, H>> = [Problem<After>] extends [never]
  ? SameDtype<S, After> extends true
    ? S
    : [SameDtype<keyof S, keyof After>, IsUnion<After>] extends [true, false]
      ? FromPairs<EitherPairs<S, After>>
      : Dtypes
  : Problem<After>;

type EitherPairs<A, B, Key extends keyof A = keyof A> = Key extends keyof B
  ? MakePair<Key, A[Key] | B[Key]>
  : never;

type Combine<S, Other, H> = S extends string
  ? S
  : true extends IsDynamic<S> | IsDynamic<Other>
    ? Dtypes
    : H extends "horizontal"
      ? [keyof S & keyof Other] extends [never]
        ? FromPairs<PairsWithout<S, never> | PairsWithout<Other, never>>
        : Say<"duplicateOutput", keyof S & keyof Other>
      : SameDtype<S, Other> extends true
        ? S
        : SchemaOf<Stacked<S, Other, H>>;

type SchemaOf<Pairs> = [Pairs] extends [[string, unknown]] ? FromPairs<Pairs> : Problem<Pairs>;

type LabelIn<S, Key> = Key extends keyof S ? DtypeLabel<S[Key]> : "missing";

/** The twin of `stacked`. */
type Stacked<S, Other, H, Key = keyof S | keyof Other> = Key extends unknown
  ? [StackedDtype<S, Other, H, Key>] extends [never]
    ? Say<"concatColumn", Key, LabelIn<S, Key>, LabelIn<Other, Key>>
    : MakePair<Key, StackedDtype<S, Other, H, Key>>
  : never;

type StackedDtype<S, Other, H, Key> = Key extends keyof S & keyof Other
  ? true extends IsOpen<S[Key]> | IsOpen<Other[Key]>
    ? Dtype
    : CommonNullable<S[Key], Other[Key]>
  : H extends "diagonal"
    ? Nullable<S[Key & keyof S] | Other[Key & keyof Other]>
    : never;

type Result<S, Given> = true extends IsUnion<How<Given>> ? Dtypes : Fold<S, Given, How<Given>>;

/** Frames of this one's very type always fit, which lets a generic helper concatenate its own. */
type AreLike<Self, Given extends readonly unknown[]> = [Self, Given[number]] extends [Given[number], Self]
  ? true
  : false;

export type Concat<Self extends HasDtypes, S, Given extends readonly unknown[]> =
  AreLike<Self, Given> extends true
    ? Self["dtypes"]
    : SameDtype<Result<S, Given>, S> extends true
      ? Self["dtypes"]
      : [Result<S, Given>] extends [infer Schema extends Dtypes]
        ? true extends IsUnion<Schema>
          ? Dtypes
          : Schema
        : Dtypes;

/** The first argument takes the blame. */
export type AcceptConcat<M, Self, S, Given extends readonly unknown[]> = Offer<
  Given,
  AreLike<Self, Given> extends true
    ? Given
    : [Problem<Result<S, Given>>] extends [never]
      ? ConcatArguments<M>
      : [Refuse<Result<S, Given>>, ...unknown[]]
>;
