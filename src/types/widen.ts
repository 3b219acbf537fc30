import type { Dtype, ListDtype } from "../core/dtype.js";
import type { COMPARED_AS, WIDER } from "../plan/widen.js";
import type { BaseOf, IsNullable, IsOpen, KindOf, ListOf, NullableIf, SameDtype } from "./dtype.js";
import type { IsAtLeast, ScaleOf } from "./scale.js";

/** The twins of `plan/widen.ts`. Each gives never where there is no such dtype. */

export type CommonDtype<A, B> = SameDtype<A, B> extends true ? A : Chosen<typeof WIDER, A, B>;

export type ComparableDtype<A, B> = [CommonDtype<A, B>] extends [never]
  ? Chosen<typeof COMPARED_AS, A, B>
  : CommonDtype<A, B>;

export type CommonNullable<A, B> = A extends unknown
  ? B extends unknown
    ? NullableIf<CommonDtype<BaseOf<A>, BaseOf<B>>, IsNullable<A> extends true ? true : IsNullable<B>>
    : never
  : never;

type Chosen<Table, A, B> = Choices<A, B>[Table[`${KindOf<A>} ${KindOf<B>}` & keyof Table] &
  keyof Choices<A, B>];

interface Choices<A, B> {
  first: A;
  second: B;
  finer: IsAtLeast<ScaleOf<A>, ScaleOf<B>> extends true ? A : B;
  items: [A, B] extends [ListDtype<infer Left>, ListDtype<infer Right>]
    ? true extends IsOpen<Left> | IsOpen<Right>
      ? ListDtype<Dtype, false>
      : ListOf<CommonNullable<Left, Right>>
    : never;
}
