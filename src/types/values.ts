import type { Dtypes, EnumDtype, StructDtype } from "../core/dtype.js";
import type { BaseOf, IsNullable, IsOpen } from "./dtype.js";

/** How an i64 comes out of a frame. */
export type Int64As = "number" | "bigint";

interface Out<Int64 extends Int64As> {
  i64: { number: number; bigint: bigint }[Int64];
  u32: number;
  f64: number;
  str: string;
  bool: boolean;
  date: Date;
  datetime: Date;
}

interface In extends Omit<Out<Int64As>, "date" | "datetime"> {
  date: Date | string;
  datetime: Date | string;
}

type NullOf<D> = true extends IsNullable<D> ? null : never;

/** The JavaScript value that comes out of a column of dtype `D`. */
export type Value<D, Int64 extends Int64As = "number"> =
  IsOpen<D> extends true ? unknown : BaseValue<BaseOf<D>, Int64> | NullOf<D>;

export type BaseValue<Base, Int64 extends Int64As = "number"> = Base extends keyof In
  ? Out<Int64>[Base]
  : Base extends EnumDtype
    ? Base["values"][number]
    : Base extends StructDtype<infer Members>
      ? RowOf<Members, Int64>
      : unknown;

/** The JavaScript values that may go into a column of dtype `D`. */
export type InputValue<D> = IsOpen<D> extends true ? unknown : BaseInput<BaseOf<D>> | NullOf<D>;

type BaseInput<Base> = Base extends keyof In
  ? In[Base]
  : Base extends StructDtype<infer Members>
    ? InputRow<Members>
    : BaseValue<Base>;

// The conditions here and below make hovers show the object itself, not the name of its alias.
export type RowOf<S, Int64 extends Int64As = "number"> = S extends unknown
  ? { -readonly [Name in keyof S]: Value<S[Name], Int64> }
  : never;

export type ColumnsOf<S, Int64 extends Int64As> = S extends unknown
  ? { -readonly [Name in keyof S]: Value<S[Name], Int64>[] }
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
 */
export type Row<Source extends { readonly dtypes: Dtypes }, Int64 extends Int64As = "number"> = RowOf<
  Source["dtypes"],
  Int64
>;
