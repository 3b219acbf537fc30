import { describeValue } from "../../core/describe-value.js";
import { NULL, type Span } from "../cells/cells.js";
import type { RowPass } from "../cells/read-tables.js";
import { limitError } from "../limits.js";
import { placeOf } from "../place.js";
import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import type { Scanner } from "../text/windows.js";
import type { Layout } from "./layout.js";
import { RowScanner, UNFINISHED } from "./row-scanner.js";

/** Rows that all have the header's number of fields. */
export interface Rows extends Span {
  readonly bytes: Uint8Array;
  readonly bounds: Int32Array;
  readonly lines: readonly number[];
}

/** Gathers well-formed rows into blocks. It skips the blank ones, and reports the others. */
export class BlockScanner implements Scanner<Rows> {
  readonly #rows: RowScanner;
  readonly #reading: Reading;
  readonly #layout: Layout;
  readonly #pass: RowPass;
  readonly #keepsEmptyRows: boolean;
  #rowCount = 0;
  /** The line of the first row that was skipped, but could be a row of nulls. */
  firstEmptyLine: number | undefined;

  constructor(reading: Reading, layout: Layout, pass: RowPass, keepsEmptyRows: boolean) {
    this.#rows = new RowScanner(layout.dialect, layout.firstLine);
    this.#reading = reading;
    this.#layout = layout;
    this.#pass = pass;
    this.#keepsEmptyRows = keepsEmptyRows;
  }

  get position(): number {
    return this.#rows.position;
  }

  load(window: Uint8Array, isLast: boolean): void {
    this.#rows.load(window, isLast);
  }

  /** Unless blocks are gathered into batches, each one's bounds are good only until the next. */
  nextBlock(): Rows | undefined {
    const rows = this.#rows;
    const { batchRows } = this.#pass;
    const { maxFieldBytes } = this.#reading.limits;
    const [firstRow, start, stride] = [this.#rowCount, rows.position, this.#layout.width * 2];
    const room = batchRows - (firstRow % batchRows);
    const lines: number[] = [];
    while (lines.length < room && !rows.isAtEnd) {
      const { line, position } = rows;
      const slot = lines.length * stride;
      const fields = rows.scan(slot);
      if (fields === UNFINISHED) {
        this.#checkUnfinished();
        break;
      }
      if (rows.position - position > maxFieldBytes) this.#checkSizes(slot, fields, line);
      if (this.#accepts(slot, fields, line)) lines.push(line);
    }
    const height = lines.length;
    if (height === 0) return undefined;
    this.#rowCount += height;
    const bounds = batchRows === Infinity ? rows.bounds : rows.bounds.slice(0, height * stride);
    return { bytes: rows.bytes, bounds, lines, height, firstRow, byteLength: rows.position - start };
  }

  #accepts(slot: number, fields: number, line: number): boolean {
    const { width, names } = this.#layout;
    const { fault } = this.#rows;
    if (fault !== undefined) return this.#reject(fault.line, () => fault.reason);
    if (this.#isBlank(slot, slot + fields * 2)) {
      if (fields === width && !this.#keepsEmptyRows) this.firstEmptyLine ??= line;
      return fields === width && this.#keepsEmptyRows;
    }
    if (fields === width && width === names.length) return true;
    const lacksOnlyPadding = fields >= names.length && fields <= width;
    if (lacksOnlyPadding && this.#isBlank(slot + names.length * 2, slot + fields * 2)) return true;
    if (fields > this.#reading.limits.maxColumns) throw this.#limitError("maxColumns", line);
    return this.#reject(line, () => this.#raggedReason(slot, fields));
  }

  #raggedReason(slot: number, fields: number): string {
    const { bytes, bounds } = this.#rows;
    const { names, headerLine } = this.#layout;
    const expected = names.length;
    if (expected === 1) {
      const cause = `line ${headerLine} has only the column ${describeValue(names[0])}`;
      const advice = "if that line is a title, set skipRows; if these are one value, set another delimiter";
      return `expected 1 field, found ${fields}: ${cause}; ${advice}`;
    }
    const only =
      fields === 1 ? `: ${describeValue(roughText(bytes.subarray(bounds[slot], bounds[slot + 1])))}` : "";
    return `expected ${expected} fields, found ${fields}${only}`;
  }

  /** Whether the fields between two slots hold nothing but spaces, and have no quotes. */
  #isBlank(from: number, to: number): boolean {
    const { bytes, bounds } = this.#rows;
    for (let slot = from; slot < to; slot += 2) {
      const start = bounds[slot];
      if (start === NULL) continue;
      for (let at = start; at < bounds[slot + 1]; at++)
        if (bytes[at] !== 0x20 && bytes[at] !== 0x09) return false;
      if (start > 0 && String.fromCharCode(bytes[start - 1]) === this.#layout.dialect.quote) return false;
    }
    return true;
  }

  #reject(line: number, reason: () => string): false {
    if (this.#pass.reports)
      this.#reading.problems.add("malformed", undefined, () => ({ line, reason: reason() }));
    return false;
  }

  #checkSizes(slot: number, fields: number, line: number): void {
    const { bounds, fault } = this.#rows;
    for (let at = slot; at < slot + fields * 2 && fault === undefined; at += 2) {
      const isTooLong =
        bounds[at] !== NULL && bounds[at + 1] - bounds[at] > this.#reading.limits.maxFieldBytes;
      if (isTooLong) throw this.#limitError("maxFieldBytes", line);
    }
  }

  #checkUnfinished(): void {
    const { unfinished, line } = this.#rows;
    const { maxColumns, maxFieldBytes } = this.#reading.limits;
    if (unfinished.fields > maxColumns) throw this.#limitError("maxColumns", line);
    // Doubled quotes may yet halve the field.
    if (unfinished.bytes > maxFieldBytes * (unfinished.isQuoted ? 2 : 1)) {
      throw this.#limitError(
        "maxFieldBytes",
        line,
        unfinished.isQuoted ? ", or its quote is never closed" : "",
      );
    }
  }

  #limitError(name: "maxColumns" | "maxFieldBytes", line: number, hint = ""): Error {
    return limitError(this.#reading.limits, name, placeOf({ file: this.#reading.input.name, line }), hint);
  }
}
