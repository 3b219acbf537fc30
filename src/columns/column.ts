import type { BaseDtype } from "../core/dtype.js";
import type { Encoded } from "./encoded-text.js";

/**
 * A column never changes once it is built, so frames share columns and columns share arrays.
 *
 * The slot of a null row holds no meaning: it may be any number, inside the bounds or not.
 * The one exception is a text code, which always indexes the dictionary.
 */
export type Column = IntColumn | FloatColumn | BoolColumn | TextColumn | StructColumn | ListColumn;

/** A column that keeps its values in one array, with an element for each row. */
export type FlatColumn = IntColumn | FloatColumn | BoolColumn | TextColumn;

/** A column that is compared as a whole, where a struct is compared field by field. */
export type KeyColumn = FlatColumn | ListColumn;

interface ColumnBase {
  readonly dtype: BaseDtype;
  readonly length: number;
  /** One byte a row, 1 for a value and 0 for null. Without it no row is null; with it some may be. */
  readonly validity: Uint8Array | null;
}

/** Integers take the narrowest array that their bounds allow. A Float64Array holds safe integers, never -0. */
export type IntArray = Int32Array | Float64Array | BigInt64Array;

/** The constructor of a typed array. */
export interface ArrayType<Values> {
  new (length: number): Values;
  new (buffer: ArrayBufferLike, offset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** What its integers count depends on the dtype: days for a date, microseconds for a datetime, places in an enum's list. */
export interface IntColumn extends ColumnBase {
  readonly storage: "int";
  readonly values: IntArray;
  /** Every value lies within these finite bounds, which need not be tight. Past 2^53 they round outwards. */
  readonly min: number;
  readonly max: number;
}

export interface FloatColumn extends ColumnBase {
  readonly storage: "float";
  readonly values: Float64Array;
}

export interface BoolColumn extends ColumnBase {
  readonly storage: "bool";
  /** 0 or 1, in null rows too. */
  readonly values: Uint8Array;
}

/** Text is always codes into a dictionary, so that moving rows never moves strings. */
export interface TextColumn extends ColumnBase {
  readonly storage: "text";
  readonly values: Int32Array;
  /** May hold entries that no row uses, and so may be far longer than the column. */
  readonly dictionary: readonly string[];
  /** Whether the dictionary is known to have no repeats, so that equal texts have equal codes. */
  readonly distinct: boolean;
  /**
   * Set where the texts are still UTF-8, as a file's are if they barely repeat. Reading `dictionary` then decodes the
   * column's rows, so whoever needs only some of them takes those first.
   */
  readonly encoded: Encoded | null;
}

export interface StructColumn extends ColumnBase {
  readonly storage: "struct";
  /** Where the struct is null, its fields' slots hold no meaning either. */
  readonly fields: ReadonlyMap<string, Column>;
}

export interface ListColumn extends ColumnBase {
  readonly storage: "list";
  /** The items of a row run from its offset up to the next. The first is 0, and the last is the number of items. */
  readonly offsets: Int32Array;
  /** A null row may have items, which hold no meaning. `compactList` drops them. */
  readonly items: Column;
}

/** The narrowest array for integers within these bounds. */
export function intArrayFor(
  min: number,
  max: number,
): Int32ArrayConstructor | Float64ArrayConstructor | BigInt64ArrayConstructor {
  if (min >= -0x8000_0000 && max <= 0x7fff_ffff) return Int32Array;
  return min >= Number.MIN_SAFE_INTEGER && max <= Number.MAX_SAFE_INTEGER ? Float64Array : BigInt64Array;
}

// Columns are made only here, so that each storage keeps one hidden class in V8.

export function intColumn(
  dtype: BaseDtype,
  values: IntArray,
  validity: Uint8Array | null,
  min: number,
  max: number,
): IntColumn {
  return { storage: "int", dtype, length: values.length, validity, values, min, max };
}

export function floatColumn(values: Float64Array, validity: Uint8Array | null): FloatColumn {
  return { storage: "float", dtype: "f64", length: values.length, validity, values };
}

export function boolColumn(values: Uint8Array, validity: Uint8Array | null): BoolColumn {
  return { storage: "bool", dtype: "bool", length: values.length, validity, values };
}

export function textColumn(
  values: Int32Array,
  validity: Uint8Array | null,
  dictionary: readonly string[],
  distinct: boolean,
): TextColumn {
  return {
    storage: "text",
    dtype: "str",
    length: values.length,
    validity,
    values,
    dictionary,
    distinct,
    encoded: null,
  };
}

export function structColumn(
  dtype: BaseDtype,
  fields: ReadonlyMap<string, Column>,
  validity: Uint8Array | null,
  length: number,
): StructColumn {
  return { storage: "struct", dtype, length, validity, fields };
}

export function listColumn(
  dtype: BaseDtype,
  offsets: Int32Array,
  items: Column,
  validity: Uint8Array | null,
): ListColumn {
  return { storage: "list", dtype, length: offsets.length - 1, validity, offsets, items };
}
