import type { Dtypes, EnumDtype, ListDtype, StructDtype } from "../core/dtype.js";

/** The twins of the functions in `core/dtype.ts`. Each distributes over a union of dtypes. */

export type KindOf<Base> = Base extends { readonly kind: infer Kind extends string }
  ? Kind
  : Base extends `${infer Kind}[${string}]`
    ? Kind
    : Base & string;

export type BaseOf<D> = D extends string ? (D extends `${infer Base}?` ? Base : D) : Composite<D, false>;

export type Nullable<D> = D extends string ? (D extends `${string}?` ? D : `${D}?`) : Composite<D, true>;

type Composite<D, IsNull extends boolean> =
  D extends EnumDtype<infer Values>
    ? EnumDtype<Values, IsNull>
    : D extends StructDtype<infer Members>
      ? StructDtype<Members, IsNull>
      : D extends ListDtype<infer Item>
        ? ListDtype<Item, IsNull>
        : never;

export type IsNullable<D> = D extends { readonly isNullable: infer Flag }
  ? Flag
  : D extends `${string}?`
    ? true
    : false;

/** `D`, made nullable when `Flag` is true. */
export type NullableIf<D, Flag> = Flag extends true ? Nullable<D> : D;

export type SameDtype<A, B> = [A, B] extends [B, A] ? true : false;

export type DtypeLabel<D> = D extends string
  ? D
  : `${KindOf<D>}${ItemLabel<D>}${true extends IsNullable<D> ? "?" : ""}`;
type ItemLabel<D> =
  D extends ListDtype<infer Item> ? (IsOpen<Item> extends true ? "" : `[${DtypeLabel<Item>}]`) : "";

/** Whether `D` stands for any dtype at all, so that only the run-time checker can judge it. */
export type IsOpen<D> = [D] extends [string]
  ? false
  : "str" | StructDtype<Dtypes, false> extends BaseOf<D>
    ? true
    : false;

export type ListOf<Item> = Item extends unknown ? ListDtype<Item, false> : never;
