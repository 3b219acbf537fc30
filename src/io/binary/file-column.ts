import type { Column } from "../../columns/column.js";
import type { Decoding } from "./decoding.js";

/**
 * What a file's column holds, in terms that Arrow and Parquet share. Decoders give every integer, date and
 * timestamp as the signed integer that is stored, and `interpret` gives it its meaning.
 */
export type Content =
  | "integer"
  | "u32"
  | "u64"
  | "float"
  | "text"
  | "bool"
  | "days"
  | "date in milliseconds"
  | "seconds"
  | "milliseconds"
  | "microseconds"
  | "nanoseconds"
  /** Parquet's INT96, decoded as a struct of `day` and `nanos`. */
  | "julian timestamp"
  /** Only nulls. */
  | "nothing"
  | "struct"
  | { readonly unsupported: string };

/** A column as a file declares it, or a field of one. */
export interface FileColumn {
  readonly name: string;
  /** The name that messages use, such as `place.lat`. */
  readonly path: string;
  readonly content: Content;
  /** False when the file promises that there is no null. */
  readonly mayHoldNull: boolean;
  /** The fields of a struct. In a column that is being read, only those that are wanted. */
  readonly fields: readonly this[];
}

/** A record batch or a row group. */
export interface Part {
  readonly height: number;
  readonly columns: readonly Column[];
}

/** A file whose schema has been read. */
export interface ColumnarFile<C extends FileColumn> {
  readonly columns: readonly C[];
  /** Decodes the `wanted` columns, and no others. It can be called again. */
  parts(wanted: readonly C[]): AsyncIterable<Part>;
}

export type OpenFile<C extends FileColumn> = (decoding: Decoding) => Promise<ColumnarFile<C>>;

export function pathOf(parent: string | undefined, name: string): string {
  return parent === undefined ? name : `${parent}.${name}`;
}
