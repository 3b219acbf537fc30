import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Dtype, Dtypes } from "../core/dtype.js";
import type { BaseOf } from "./dtype.js";
import type { Columns, DynamicFrame, Frame, Query } from "./frame.js";
import type { HasExactKeys } from "./known.js";
import type { InputColumns, InputRow, RowOf } from "./values.js";
import type { HasDtypes } from "./verbs.js";

/** Column names and dtypes, and the way to a frame that is sure to have them. */
export interface Schema<S extends Dtypes> extends Columns<S> {
  /** A frame from an array or a typed array for each column. Every value is checked and copied. */
  fromColumns<Self extends HasDtypes>(this: Self, columns: NoInfer<InputColumns<Self["dtypes"]>>): Frame<S>;
  /** A frame from objects. Every value is checked and copied; other keys are left out. */
  fromRows<Self extends HasDtypes>(this: Self, rows: readonly NoInfer<InputRow<Self["dtypes"]>>[]): Frame<S>;
  /**
   * Gives a frame this schema's type and only its columns, or throws a `SchemaError` that lists every
   * mismatch. A column that is not nullable may stand for one that is.
   */
  check(frame: DynamicFrame): Frame<S>;
  /** Standard Schema for one row, so that any library that takes a validator takes a schema. */
  readonly "~standard": StandardSchemaV1.Props<InputRow<S>, RowOf<S>>;
  /** Starts a query, which is checked with no data and can run on any frame of this schema. */
  query<Self extends HasDtypes>(this: Self): Query<Self["dtypes"], Self["dtypes"]>;
}

/** A user's object of dtypes as a plain schema: keys as text, nothing read-only. */
export type Declare<Given extends Dtypes> =
  HasExactKeys<Given> extends true
    ? { -readonly [Key in keyof Given as `${Key & (string | number)}`]: Given[Key] }
    : Dtypes;

export type SchemaFunction = <const Given extends Dtypes>(dtypes: Given) => Schema<Declare<Given>>;

/**
 * The names of the columns that have one of the dtypes `D`, in a schema, a frame or their `dtypes`.
 * A nullable dtype admits its non-null form too.
 *
 * @example
 * function shout(name: ColumnOf<typeof Orders, "str?">) { return Orders.col(name).str.toUpperCase(); }
 */
export type ColumnOf<Source extends HasDtypes | Dtypes, D extends Dtype = Dtype> = NamesWith<
  Source extends HasDtypes ? Source["dtypes"] : Source,
  D | BaseOf<D>
> &
  string;

type NamesWith<S, D> = string extends keyof S
  ? string
  : { [Name in keyof S]: S[Name] extends D ? Name : never }[keyof S];
