import { describeValue } from "../../core/describe-value.js";
import type { Ledger } from "../bad-rows/ledger.js";
import { NULL, type Span } from "../cells/cells.js";
import type { RowPass } from "../cells/read-tables.js";
import { limitError } from "../limits.js";
import { placeOf } from "../place.js";
import type { Detail } from "../problems.js";
import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import type { Scanner } from "../text/windows.js";
import type { Layout } from "./layout.js";
import type { CsvOptions } from "./options.js";
import { joinedRowsWarning, joinsRows, QUOTE_ADVICE, quotingHint } from "./quoting.js";
import { RowScanner, UNFINISHED } from "./row-scanner.js";

/** Rows that all have one field for each of the layout's names. */
export interface Rows extends Span {
  readonly bytes: Uint8Array;
  readonly bounds: Int32Array;
  readonly lines: readonly number[];
}

/** What becomes of a record. There is no fourth way, and only a record that holds no value is blank. */
type Fate = "row" | "blank" | "malformed";

const IGNORE_TRAILING = 'set the option trailingDelimiters to "ignore"';

/** Gathers well-formed rows into blocks. It skips the blank ones, and reports the others. */
export class BlockScanner implements Scanner<Rows> {
  readonly #rows: RowScanner;
  readonly #reading: Reading<CsvOptions>;
  readonly #layout: Layout;
  readonly #pass: RowPass;
  readonly #keepsEmptyRows: boolean;
  readonly #ledger: Ledger | undefined;
  #rowCount = 0;
  /** Each of these doubts is voiced once, and not at all if an option settles it. */
  #doubtsQuotes: boolean;
  #doubtsPadding: boolean;
  /** The line of the first row that was skipped, but could be a row of nulls. */
  firstEmptyLine: number | undefined;

  constructor(reading: Reading<CsvOptions>, layout: Layout, pass: RowPass, keepsEmptyRows: boolean) {
    this.#rows = new RowScanner(layout.dialect, layout.firstLine);
    this.#reading = reading;
    this.#layout = layout;
    this.#pass = pass;
    this.#keepsEmptyRows = keepsEmptyRows;
    this.#ledger = pass.reports ? reading.ledger : undefined;
    this.#doubtsQuotes = pass.reports && reading.options.quote === undefined;
    this.#doubtsPadding = pass.reports && reading.options.trailingDelimiters === undefined;
  }

  get position(): number {
    return this.#rows.position;
  }

  load(window: Uint8Array, isLast: boolean): void {
    this.#ledger?.load(window);
    this.#rows.load(window, isLast);
  }

  /** Unless blocks are gathered into batches, each one's bounds are good only until the next. */
  nextBlock(): Rows | undefined {
    const rows = this.#rows;
    const { batchRows } = this.#pass;
    const { maxFieldBytes } = this.#reading.limits;
    const [firstRow, start, stride] = [this.#rowCount, rows.position, this.#layout.names.length * 2];
    const { names, widths } = this.#layout;
    // Nearly every row has this many fields, and then needs no closer look.
    const plainWidth = widths.usual === names.length && widths.least === names.length ? names.length : -1;
    const room = batchRows - (firstRow % batchRows);
    const lines: number[] = [];
    while (lines.length < room && !rows.isAtEnd) {
      const { line, position } = rows;
      // Any fields beyond the names are empty, so the next row may overwrite them.
      const slot = lines.length * stride;
      const fields = rows.scan(slot);
      if (fields === UNFINISHED) {
        this.#checkUnfinished();
        break;
      }
      if (rows.position - position > maxFieldBytes) this.#checkSizes(slot, fields, line);
      const isPlain = fields === plainWidth && rows.fault === undefined && rows.breaks === 0;
      const fate = isPlain && !rows.isBlank(position) ? "row" : this.#fateOf(position, slot, fields, line);
      if (fate === "row") {
        lines.push(line);
        this.#ledger?.noteRow(line, position, rows.position);
      } else if (fate === "malformed") this.#report(position, slot, fields, line);
    }
    const height = lines.length;
    if (height === 0) return undefined;
    this.#rowCount += height;
    const bounds = batchRows === Infinity ? rows.bounds : rows.bounds.slice(0, height * stride);
    return { bytes: rows.bytes, bounds, lines, height, firstRow, byteLength: rows.position - start };
  }

  #fateOf(position: number, slot: number, fields: number, line: number): Fate {
    const rows = this.#rows;
    const { names, widths } = this.#layout;
    if (rows.fault !== undefined) return "malformed";
    const fits = fields >= widths.least && fields <= widths.most;
    if (rows.isBlank(position)) {
      if (fits && !this.#keepsEmptyRows) this.firstEmptyLine ??= line;
      return fits && this.#keepsEmptyRows ? "row" : "blank";
    }
    if (!fits || (fields > names.length && !this.#areEmpty(slot, names.length, fields))) return "malformed";
    if (fields !== widths.usual && this.#doubtsPadding) this.#checkPadding(slot, fields, line);
    if (rows.breaks > 0 && this.#doubtsQuotes) this.#checkQuotes(slot, fields, line);
    return "row";
  }

  /** A row that ends in a delimiter, as neither the header nor the others do, may have its values out of place. */
  #checkPadding(slot: number, fields: number, line: number): void {
    if (fields === this.#layout.widths.header || !this.#areEmpty(slot, fields - 1, fields)) return;
    this.#doubtsPadding = false;
    const doubt = `line ${line} ends in a delimiter and has ${fields} fields, where the header has ${this.#layout.widths.header}`;
    this.#reading.warn(
      `${doubt}; if its values are in the right columns, ${IGNORE_TRAILING}, or else to "error"`,
    );
  }

  #checkQuotes(slot: number, fields: number, line: number): void {
    const rows = this.#rows;
    const { dialect, widths } = this.#layout;
    if (rows.quotedDelimiters(slot, slot + fields * 2) < widths.least - 1) return;
    const slots = Array.from({ length: fields }, (_, index) => slot + index * 2);
    const row = slots.map((at) => ({ text: this.#textAt(at), isQuoted: rows.isQuoted(at) }));
    if (!joinsRows(row, dialect, widths)) return;
    this.#doubtsQuotes = false;
    this.#reading.warn(joinedRowsWarning(line, rows.line - 1));
  }

  #report(position: number, slot: number, fields: number, line: number): void {
    const rows = this.#rows;
    const { fault } = rows;
    if (fault === undefined && fields > this.#reading.limits.maxColumns)
      throw this.#limitError("maxColumns", line);
    if (!this.#pass.reports) return;
    const describe = (): Detail => {
      const { dialect, names } = this.#layout;
      const hidesFields = fields < names.length && rows.quotedDelimiters(slot, slot + fields * 2) > 0;
      const blamesQuotes = dialect.quote !== false && (fault !== undefined || rows.breaks > 0 || hidesFields);
      // The row before may have ended in an escaped line break.
      const bytes = rows.bytes.subarray(Math.max(0, position - "\\\r\n".length), rows.position);
      const hint = quotingHint(bytes, dialect, blamesQuotes);
      return {
        line: fault?.line ?? line,
        reason: (fault?.reason ?? this.#raggedReason(slot, fields)) + hint,
      };
    };
    const [ledger, { problems }] = [this.#ledger, this.#reading];
    if (ledger === undefined || this.#mayHideRows(ledger)) problems.add("malformed", undefined, describe);
    else ledger.noteUnparsed(line, position, rows.position, problems.worded(undefined, describe()));
  }

  /** Where a quote that is not properly closed takes in further lines, there is no telling how many rows they are. */
  #mayHideRows(ledger: Ledger): boolean {
    const { fault, runaway, position } = this.#rows;
    return (
      fault !== undefined &&
      runaway !== undefined &&
      /[\r\n]/.test(ledger.textAt(runaway, position).trimEnd())
    );
  }

  #raggedReason(slot: number, fields: number): string {
    const { names, widths, headerLine } = this.#layout;
    const isPadded = fields >= names.length && this.#areEmpty(slot, names.length, fields);
    const expected = isPadded ? widths.header : names.length;
    const count = `expected ${expected} field${expected === 1 ? "" : "s"}, found ${fields}`;
    if (isPadded)
      return `${count}; if it is only that the row ends in another number of delimiters, ${IGNORE_TRAILING}`;
    if (expected === 1) {
      const cause = `line ${headerLine} has only the column ${describeValue(names[0])}`;
      const advice = "if that line is a title, set skipRows; if these are one value, set another delimiter";
      return `${count}: ${cause}; ${advice}`;
    }
    return fields === 1 ? `${count}: ${describeValue(this.#textAt(slot))}` : count;
  }

  /** Whether the row at `slot` has nothing but spaces, and no quotes, in the fields from one index to another. */
  #areEmpty(slot: number, from: number, to: number): boolean {
    const { bytes, bounds } = this.#rows;
    for (let field = slot + from * 2; field < slot + to * 2; field += 2) {
      if (bounds[field] === NULL) continue;
      if (this.#rows.isQuoted(field)) return false;
      for (let at = bounds[field]; at < bounds[field + 1]; at++)
        if (bytes[at] !== 0x20 && bytes[at] !== 0x09) return false;
    }
    return true;
  }

  #textAt(slot: number): string {
    const { bytes, bounds } = this.#rows;
    return bounds[slot] === NULL ? "" : roughText(bytes.subarray(bounds[slot], bounds[slot + 1]));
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
    // Doubled quotes or escapes may yet halve the field.
    const mayShrink = unfinished.isQuoted || this.#layout.dialect.escape !== false;
    if (unfinished.bytes > maxFieldBytes * (mayShrink ? 2 : 1)) {
      throw this.#limitError(
        "maxFieldBytes",
        line,
        unfinished.isQuoted ? `, or its quote is never closed (${QUOTE_ADVICE})` : "",
      );
    }
  }

  #limitError(name: "maxColumns" | "maxFieldBytes", line: number, hint = ""): Error {
    return limitError(this.#reading.limits, name, placeOf({ file: this.#reading.input.name, line }), hint);
  }
}
