import type { BaseDtype } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import type { ArrayType, Column, KeyColumn } from "../column.js";

export type ScalarReader = (row: number) => Scalar;

export type Validity = Uint8Array | null;

/** Gives an array whose contents may be arbitrary. */
export type Allocate = <Values>(Type: ArrayType<Values>, length: number) => Values;

/** What the parts of a concatenation come to. */
export interface Whole {
  readonly length: number;
  readonly validity: Validity;
  readonly allocate: Allocate;
}

/**
 * All that one way of holding values does. Validity is the same for all, so the caller works out the result's.
 * A storage that holds other columns is also given the same function for those, as `inner`.
 */
export interface StorageDefinition<C extends Column = Column> {
  /** The scalars are known to fit the dtype. Those of null rows are null. */
  fromScalars(
    dtype: BaseDtype,
    scalars: readonly Scalar[],
    validity: Validity,
    inner: (dtype: BaseDtype, scalars: readonly Scalar[]) => Column,
  ): C;
  /** Any scalar but null that `fromScalars` takes. */
  placeholder(): Scalar;
  /** Reads the rows that are not null. */
  reader(column: C, inner: (column: Column) => ScalarReader): ScalarReader;
  /** The same values, which it shares. */
  withValidity(column: C, validity: Validity): C;
  take(
    column: C,
    rows: Int32Array,
    validity: Validity,
    inner: (column: Column, rows: Int32Array) => Column,
  ): C;
  /** It shares the column's arrays. */
  slice(
    column: C,
    start: number,
    end: number,
    validity: Validity,
    inner: (column: Column, start: number, end: number) => Column,
  ): C;
  /** There are at least two parts. The result has the dtype of the first. */
  concat(parts: readonly C[], whole: Whole, inner: (parts: readonly Column[]) => Column): C;
  /** The first value, in each of `length` rows. */
  repeatFirst(
    column: C,
    length: number,
    validity: Validity,
    inner: (column: Column, length: number) => Column,
    take: (column: Column, rows: Int32Array) => Column,
  ): C;
  /**
   * Columns that, compared in turn, are equal and ordered as the column's own values are. Grouping, joining,
   * sorting and finding distinct values see nothing else.
   * @param inner gives the keys of a column that is also null wherever `validity` says so
   */
  keys(column: C, inner: (column: Column, validity: Validity) => KeyColumn[]): KeyColumn[];
}
