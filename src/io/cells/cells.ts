import { type Dtype, type Kind, kindOf } from "../../core/dtype.js";
import type { Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import type { ValueOptions } from "../values/options.js";

/** One column of a block, as places in its bytes. No string is made until a reader needs it. */
export interface Cells {
  readonly bytes: Uint8Array;
  /** A start and an end for each cell. A negative start is one of the marks below. A list's are among its items. */
  readonly bounds: Int32Array;
  /** Row r's start is at `first + r * stride`. */
  readonly first: number;
  readonly stride: number;
  readonly height: number;
  readonly firstRow: number;
  /** Where the cells are the items of lists, the row of each, counted from `firstRow`. */
  readonly rows?: Int32Array | undefined;
  readonly lines: ArrayLike<number>;
  /** What the marks `DECODED` and `MISFIT` point to with their end. */
  readonly others: readonly unknown[];
}

export const NULL = -1;
/** A field of a struct that is null, so that it holds no meaning. */
export const VOID = -2;
/** A field that no JSON record has had so far. */
export const MISSING = -3;
/** Text that had escapes, and is already a string. */
export const DECODED = -4;
/** A JSON value of the wrong kind. */
export const MISFIT = -5;

/** The step from lists to their items. */
export const ITEMS = Symbol("items");

/** A column's name, then the struct fields and the steps into lists that lead to one part of it. */
export type Path = readonly (string | typeof ITEMS)[];

/** The names along a path. Items go by the name of their list. */
export function keysOf(path: Path): string[] {
  return path.filter((step) => step !== ITEMS);
}

/** How messages and options name a part of a column. */
export function columnName(path: Path): string {
  return keysOf(path).join(".");
}

/** Some whole rows of a file. */
export interface Span {
  readonly height: number;
  readonly firstRow: number;
  readonly byteLength: number;
}

export interface Block extends Span {
  cells(path: Path, dtype: Dtype | undefined): Cells;
}

/** What the readers of one file's columns share. */
export interface CellContext {
  readonly reading: Reading;
  readonly decoder: Decoder;
  readonly options: ValueOptions;
  /** Whether every value is JSON. The parts of structs and lists always are. */
  readonly isJson?: boolean;
  /** Whether trimmed text stands for null in a column that is not text. */
  meansNull(text: string): boolean;
  /**
   * Whether `1.234` may mean 1234. In a file with semicolons that is `"likely"` unless another column has a
   * decimal point; with tabs it is `"possible"`, if another column has a decimal comma; with commas it is
   * `"unlikely"`, and takes a decimal comma in another column and a decimal point in none.
   */
  readonly decimalCommas: "likely" | "possible" | "unlikely";
  /** Whether the format is one that spreadsheets save, so that numbers may be as they were shown. */
  readonly mayBeFromSpreadsheet?: boolean;
}

const IS_NESTED: Readonly<Record<Kind, boolean>> = {
  i64: false,
  u32: false,
  f64: false,
  bool: false,
  date: false,
  datetime: false,
  str: false,
  enum: false,
  duration: false,
  decimal: false,
  struct: true,
  list: true,
};

/** Whether a value of this dtype has parts, and so is written as JSON in any text format. */
export function isNested(dtype: Dtype): boolean {
  return IS_NESTED[kindOf(dtype)];
}

/** The text of a cell, unless it has a mark that stands for none. */
export function textOf(cells: Cells, row: number, decoder: Decoder): string | undefined {
  const at = cells.first + row * cells.stride;
  const start = cells.bounds[at];
  if (start >= 0) return decoder.text(cells.bytes, start, cells.bounds[at + 1], cells.lines[row]);
  return start === DECODED ? (cells.others[cells.bounds[at + 1]] as string) : undefined;
}

/** The row of the file that a cell or a JSON value belongs to. */
export function rowOf({ firstRow, rows }: Pick<Cells, "firstRow" | "rows">, index: number): number {
  return firstRow + (rows === undefined ? index : rows[index]);
}
