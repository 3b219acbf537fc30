import type { Dtype, ListDtype } from "../../core/dtype.js";
import type { CASTS } from "../../ops/casts.js";
import type { BaseOf, DtypeLabel, IsNullable, IsOpen, KindOf, ListOf, NullableIf } from "../dtype.js";
import type { Either } from "../known.js";
import type { Say } from "../say.js";
import type { LabelOf, Typed, Unknown } from "../typed.js";
import type { Converted } from "./outcome.js";

type CastTargets = { [From in keyof typeof CASTS]: keyof (typeof CASTS)[From] };

/** The twin of `cast`. */
export type CastTo<T, Target> = T extends Typed
  ? Dtype extends Target
    ? Unknown<T["name"]>
    : [T["dtype"], Target] extends [ListDtype<infer From>, ListDtype<infer To>]
      ? CastList<T, From, To, IsNullable<Target>>
      : Converted<T, Target> | CastProblem<T["dtype"], LabelOf<T>, BaseOf<Target>>
  : never;

type CastProblem<From, Label, To> = From extends "null"
  ? never
  : KindOf<To> extends CastTargets[KindOf<From> & keyof CastTargets]
    ? never
    : Say<"cannotCast", Label, DtypeLabel<To>>;

/** The twin of `castList`. */
type CastList<T extends Typed, From, To, IsLoose> = IsLoose extends unknown
  ? Converted<T, NullableIf<ListOf<CastItem<From, To, IsLoose>>, IsLoose>> | ItemProblem<From, To>
  : never;

type CastItem<From, To, IsLoose> = true extends IsOpen<From> | IsOpen<To>
  ? Dtype
  : [From, To] extends [ListDtype<infer Inner>, ListDtype<infer Wanted>]
    ? ListDtype<CastItem<Inner, Wanted, IsLoose>, MayBeNull<From, To, IsLoose> & boolean>
    : NullableIf<BaseOf<To>, MayBeNull<From, To, IsLoose>>;

type MayBeNull<From, To, IsLoose> = Either<IsLoose, Either<IsNullable<From>, IsNullable<To>>>;

type ItemProblem<From, To> = true extends IsOpen<From> | IsOpen<To>
  ? never
  : [From, To] extends [ListDtype<infer Inner>, ListDtype<infer Wanted>]
    ? ItemProblem<Inner, Wanted>
    : CastProblem<BaseOf<From>, DtypeLabel<From>, BaseOf<To>>;
