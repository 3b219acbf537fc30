import type { Column } from "../../columns/column.js";
import type { Decoding } from "./decoding.js";

export type TimeUnit = "seconds" | "milliseconds" | "microseconds" | "nanoseconds";

/**
 * What a file's column holds, in terms that Arrow and Parquet share. Decoders give every integer, date,
 * timestamp and duration as the signed integer that is stored, and `meaningOf` says what it stands for.
 */
export type Content =
  | { readonly kind: "integer" | "u32" | "u64" | "float" | "text" | "bool" | "days" | "date in milliseconds" }
  /** It has a zone only where typeframe wrote it from a zoned datetime. */
  | { readonly kind: "timestamp"; readonly unit: TimeUnit; readonly zone?: string | undefined }
  /** A time of day is the duration since midnight. */
  | { readonly kind: "duration"; readonly unit: TimeUnit }
  /** Decoded as `intervalColumn` gives it. */
  | { readonly kind: "interval"; readonly unit: TimeUnit }
  /** Parquet's INT96, decoded as a struct of `day` and `nanos`. */
  | { readonly kind: "julian timestamp" }
  /** Decoded as `unscaledIntegers` gives it. */
  | { readonly kind: "decimal"; readonly scale: number }
  /** Bytes that may be text. They are decoded as text, with `NOT_UTF8` in place of what is not. */
  | { readonly kind: "bytes" }
  /** Only nulls. */
  | { readonly kind: "nothing" }
  | { readonly kind: "struct" }
  /** A map is a list of structs of `key` and `value`. */
  | { readonly kind: "list" }
  | { readonly kind: "unsupported" };

/** A column's type. */
export interface Described {
  readonly content: Content;
  /** As messages name it, such as `Parquet's DECIMAL type`. */
  readonly typeName: string;
}

/** A column as a file declares it, or a field of one. */
export interface FileColumn extends Described {
  readonly name: string;
  /** The name that messages use, such as `place.lat`. The items of a list go by the list's own. */
  readonly path: string;
  /** False when the file promises that there is no null. */
  readonly mayHoldNull: boolean;
  /** The fields of a struct, or the one item of a list. In a column that is being read, only those that are wanted. */
  readonly fields: readonly this[];
}

/** A record batch or a row group. */
export interface Part {
  readonly height: number;
  /** Its place in the file, from a format that may pass over parts. */
  readonly firstRow?: number;
  readonly columns: readonly Column[];
}

/** A file whose schema has been read. */
export interface ColumnarFile<C extends FileColumn> {
  readonly columns: readonly C[];
  /** The rows of all its parts, where it says so before they are read. */
  readonly height?: number;
  /**
   * Decodes the `wanted` columns, and no others. It can be called again.
   * @param areLent whether a part may be overwritten once the next is asked for
   */
  parts(wanted: readonly C[], admits?: Admits<C>, areLent?: boolean): AsyncIterable<Part>;
}

/** Says whether to read a part. A format that keeps no statistics need not ask. */
export type Admits<C> = (statisticsOf: (column: C) => Statistics | undefined) => boolean;

/** What a file says of one column in one part. */
export interface Statistics {
  readonly mayBeNull: boolean;
  readonly isAllNull: boolean;
  readonly mayBeNaN: boolean;
  /** A decoded column of two rows: no value is below the first or above the second. */
  readonly bounds: Column | undefined;
  /** Whether all values but null are the same. */
  readonly isConstant: boolean;
}

export type OpenFile<C extends FileColumn> = (decoding: Decoding) => Promise<ColumnarFile<C>>;

export function unsupported(typeName: string): Described {
  return { content: { kind: "unsupported" }, typeName };
}

export function pathOf(parent: string | undefined, name: string): string {
  return parent === undefined ? name : `${parent}.${name}`;
}

/** What the two halves of a map's entry are called, whatever the file calls them. */
export const ENTRY_NAMES: readonly string[] = ["key", "value"];

/** Whether it holds other columns, and no values of its own. */
export function isNested({ kind }: Content): boolean {
  return kind === "struct" || kind === "list";
}
