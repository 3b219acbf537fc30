import type { Column } from "../../columns/column.js";
import { type Dtype, dtypeInFull, isNullable } from "../../core/dtype.js";
import type { Problems } from "../problems.js";
import {
  type CellContext,
  type Cells,
  columnName,
  isNested,
  MISFIT,
  MISSING,
  type Path,
  rowOf,
  VOID,
} from "./cells.js";

/** Builds one column, or one part of a struct or a list, from block after block of cells. */
export abstract class CellReader {
  readonly path: Path;
  /** How messages and options name the column. */
  readonly name: string;
  /** What values must fit. Inference has none until it is done. */
  dtype: Dtype | undefined;
  /** Whether any cell so far was empty, and whether any was a text that stands for null. */
  sawEmpty = false;
  sawNullText = false;
  /** The rows stored. */
  length = 0;
  protected readonly context: CellContext;
  /** Held back until `finish`, because reading the cells again may give other problems. */
  protected problems: Problems;
  #capacity = 0;
  #validity: Uint8Array | null = null;

  constructor(path: Path, dtype: Dtype | undefined, context: CellContext) {
    this.path = path;
    this.name = columnName(path);
    this.dtype = dtype;
    this.context = context;
    this.problems = context.reading.problems.fork();
  }

  /** Makes room for `rows` in all, and for `expected` if it has to grow. */
  reserve(rows: number, expected: number): void {
    if (rows <= this.#capacity) return;
    this.#capacity = Math.max(rows, expected, Math.ceil(this.#capacity * 1.5));
    this.grow(this.#capacity);
    if (this.#validity !== null)
      this.#validity = grown(this.#validity, new Uint8Array(this.#capacity).fill(1));
  }

  read(cells: Cells, expectedRows: number): void {
    this.reserve(this.length + cells.height, expectedRows);
    this.store(cells);
    this.length += cells.height;
  }

  /** Stores rows that are all null. */
  skip(rows: number): void {
    this.reserve(this.length + rows, 0);
    for (let row = 0; row < rows; row++) this.#clear(row);
    this.length += rows;
  }

  /** Drops the stored rows and their problems, but not what they showed about the column. */
  reset(): void {
    this.length = this.#capacity = 0;
    this.#validity = null;
    this.problems = this.context.reading.problems.fork();
  }

  /** Gives the stored rows as a column, reports their problems, and starts afresh. */
  finish(): Column {
    const column = this.build(this.#validity && fitted(this.#validity, this.length));
    this.context.reading.problems.absorb(this.problems);
    this.reset();
    return column;
  }

  protected abstract grow(capacity: number): void;
  protected abstract store(cells: Cells): void;
  protected abstract build(validity: Uint8Array | null): Column;

  /** Stores a cell that has a mark in place of text. */
  protected storeMark(cells: Cells, row: number): void {
    const at = cells.first + row * cells.stride;
    const mark = cells.bounds[at];
    if (mark === VOID) this.#clear(row);
    else if (mark === MISFIT) {
      const value = cells.others[cells.bounds[at + 1]];
      this.misfit(cells, row, value, () => quotesHint(this.dtype!, value));
    } else if (mark === MISSING && !isNullable(this.dtype!)) {
      const expected = dtypeInFull(this.dtype!);
      const reason = `the record has no such field${cells.others[cells.bounds[at + 1]]}`;
      this.problems.addOfRow("missing-column", this.name, () => ({
        ...placeIn(cells, row),
        expected,
        reason,
      }));
    } else {
      this.sawEmpty = true;
      this.storeNull(cells, row, null);
    }
  }

  /** Stores a null that was written as `text`, or not written at all. */
  protected storeNull(cells: Cells, row: number, text: string | null): void {
    this.sawNullText ||= text !== null;
    this.#clear(row);
    const { dtype } = this;
    if (dtype === undefined || isNullable(dtype)) return;
    if (text === null) return this.misfit(cells, row, null);
    const expected = dtypeInFull(dtype);
    const reason = `expected ${expected}, found ${JSON.stringify(text)}, which means null; only a nullable dtype holds null`;
    this.problems.addOfRow("null", this.name, () => ({
      ...placeIn(cells, row),
      value: text,
      expected,
      reason,
    }));
  }

  protected misfit(cells: Cells, row: number, value: unknown, hint?: () => string): void {
    this.problems.misfit(this.name, this.dtype!, value, placeIn(cells, row), hint);
  }

  #clear(row: number): void {
    (this.#validity ??= new Uint8Array(this.#capacity).fill(1))[this.length + row] = 0;
  }
}

/** `expected i64, found "1"` is a riddle without this. */
function quotesHint(dtype: Dtype, value: unknown): string {
  if (typeof value !== "string" || isNested(dtype)) return "";
  return /^(?:-?[\d.]+|true|false)$/.test(value) ? "; in JSON, a value in quotes is text" : "";
}

export function placeIn(cells: Cells, row: number): { line: number; row: number } {
  return { line: cells.lines[row], row: rowOf(cells, row) };
}

export function grown<Values extends { set(values: Values): void }>(old: Values, larger: Values): Values {
  larger.set(old);
  return larger;
}

/** The first `length` values, copied only if sharing would waste much. */
export function fitted<Values extends Uint8Array | Int32Array | Float64Array>(
  values: Values,
  length: number,
): Values {
  return (values.length > length * 1.25 ? values.slice(0, length) : values.subarray(0, length)) as Values;
}
