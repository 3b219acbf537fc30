import type { BaseDtype, Dtypes, EnumDtype, Kind, ListDtype, StructDtype } from "../core/dtype.js";
import type { BaseOf, IsNullable, IsOpen, KindOf } from "./dtype.js";
import type { Option } from "./known.js";

/** How an i64 comes out of a frame. */
export type Int64As = "number" | "bigint";

/** Which JavaScript values come out, where there is a choice. */
export interface OutputOptions {
  /** How i64 values come out. As a `"number"`, the default, one past 2^53 is an error. */
  readonly int64?: Int64As | undefined;
  /** How dates come out: as a `Date` at midnight UTC, the default, or as `"text"` such as `"2026-04-30"`. */
  readonly date?: "Date" | "text" | undefined;
  /** How decimals come out: as exact `"text"`, the default, or as the nearest `"number"`. */
  readonly decimal?: "text" | "number" | undefined;
}

/** The options, or the one for i64 alone. */
export type Forms = Int64As | OutputOptions | undefined;

type FormFor<F, Key extends string, Usual> = F extends string
  ? Key extends "int64"
    ? F
    : Usual
  : Option<F, Key, Usual>;

/** The twins of each kind's `converter`. */
interface Out<Base, F> {
  i64: { number: number; bigint: bigint }[FormFor<F, "int64", "number"> & Int64As];
  u32: number;
  f64: number;
  str: string;
  bool: boolean;
  date: { Date: Date; text: string }[FormFor<F, "date", "Date"> & ("Date" | "text")];
  datetime: Date;
  duration: number;
  decimal: { text: string; number: number }[FormFor<F, "decimal", "text"> & ("text" | "number")];
  enum: Base extends EnumDtype ? Base["values"][number] : never;
  struct: Base extends StructDtype<infer Members> ? RowOf<Members, F> : never;
  list: Base extends ListDtype<infer Item> ? Value<Item, F>[] : never;
}

/** The twins of each kind's `parser`. */
interface In<Base> {
  i64: number | bigint;
  u32: number;
  f64: number;
  str: string;
  bool: boolean;
  date: Date | string;
  datetime: Date | string;
  duration: number | string;
  decimal: string | number | bigint;
  enum: Out<Base, "number">["enum"];
  struct: Base extends StructDtype<infer Members> ? InputRow<Members> : never;
  list: Base extends ListDtype<infer Item> ? readonly InputValue<Item>[] : never;
}

/** The twins of each kind's `coerce`: what is taken besides. */
interface Coercible<Base> extends Omit<
  In<Base>,
  "i64" | "u32" | "f64" | "bool" | "duration" | "struct" | "list"
> {
  i64: number | bigint | string;
  u32: number | bigint | string;
  f64: number | bigint | string;
  bool: boolean | number | bigint | string;
  duration: number | bigint | string;
  struct: Base extends StructDtype<infer Members> ? CoercibleRow<Members> : never;
  list: Base extends ListDtype<infer Item> ? readonly CoercibleValue<Item>[] : never;
}

type NullOf<D> = true extends IsNullable<D> ? null : never;

/** The JavaScript value that comes out of a column of dtype `D`. */
export type Value<D, F = "number"> = IsOpen<D> extends true ? unknown : BaseValue<BaseOf<D>, F> | NullOf<D>;

export type BaseValue<Base, F = "number"> = Base extends BaseDtype
  ? Out<Base, F>[KindOf<Base> & Kind]
  : unknown;

/** The JavaScript values that may go into a column of dtype `D`. */
export type InputValue<D> = IsOpen<D> extends true ? unknown : BaseInput<BaseOf<D>> | NullOf<D>;

type BaseInput<Base> = Base extends BaseDtype ? In<Base>[KindOf<Base> & Kind] : unknown;

type CoercibleValue<D> =
  IsOpen<D> extends true
    ? unknown
    : BaseCoercible<BaseOf<D>> | (true extends IsNullable<D> ? null | undefined : never);

type BaseCoercible<Base> = Base extends BaseDtype ? Coercible<Base>[KindOf<Base> & Kind] : unknown;

/** A row as `{ coerce: true }` takes it. Nullable columns may be absent. */
export type CoercibleRow<S> = {
  readonly [Name in keyof S as true extends IsNullable<S[Name]> ? never : Name]: CoercibleValue<S[Name]>;
} & {
  readonly [Name in keyof S as true extends IsNullable<S[Name]> ? Name : never]?: CoercibleValue<S[Name]>;
};

// The conditions here and below make hovers show the object itself, not the name of its alias.
export type RowOf<S, F = "number"> = S extends unknown
  ? { -readonly [Name in keyof S]: Value<S[Name], F> }
  : never;

export type ColumnsOf<S, F> = S extends unknown
  ? { -readonly [Name in keyof S]: Value<S[Name], F>[] }
  : never;

export type InputRow<S> = S extends unknown ? { readonly [Name in keyof S]: InputValue<S[Name]> } : never;

export type InputColumns<S> = S extends unknown
  ? { readonly [Name in keyof S]: readonly InputValue<S[Name]>[] | TypedArrayFor<InputValue<S[Name]>> }
  : never;

/** A tuple, since a named union would appear in users' declaration files. */
export type NarrowIntegerArrays = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
];

type TypedArrayFor<Accepted> =
  | (number extends Accepted
      ? NarrowIntegerArrays[number] | Uint32Array | Float32Array | Float64Array
      : never)
  | (bigint extends Accepted ? BigInt64Array | BigUint64Array : never);

/**
 * One row of a schema, a frame or a query's result, as `toRows` gives it.
 *
 * @example
 * type Order = Row<typeof Orders>; // { id: number; note: string | null }
 * type Exact = Row<typeof Orders, { int64: "bigint"; date: "text" }>;
 */
export type Row<Source extends { readonly dtypes: Dtypes }, F extends Forms = "number"> = RowOf<
  Source["dtypes"],
  F
>;
