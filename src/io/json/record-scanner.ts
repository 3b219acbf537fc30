import type { Ledger } from "../bad-rows/ledger.js";
import type { RowPass } from "../cells/read-tables.js";
import { hasList } from "../members.js";
import { dataError } from "../place.js";
import type { Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import type { Scanner } from "../text/windows.js";
import { BadLines, type Fate } from "./bad-lines.js";
import type { JsonOptions } from "./options.js";
import { Outline } from "./outline.js";
import { RecordParser } from "./record-parser.js";
import type { Records } from "./records.js";
import { CR, OPEN_OBJECT, type Stop } from "./tokens.js";

/** The records of a block, and whether the first may be an envelope around the real ones. */
export interface FileRecords extends Records {
  readonly mayWrap: boolean;
}

/** A block costs much for each field, whatever its height. So records this wide wait for a window that holds several. */
const WIDE_RECORD_FIELDS = 2048;
const WINDOW_BYTES_A_FIELD = 128;

/** Cuts an array, JSON Lines, or the arrays at `path`, into blocks of records. */
export class RecordScanner implements Scanner<FileRecords> {
  readonly #parser: RecordParser;
  readonly #outline: Outline;
  readonly #file: string | undefined;
  readonly #hasPath: boolean;
  readonly #batchRows: number;
  readonly #ledger: Ledger | undefined;
  readonly #badLines: BadLines | undefined;
  #isLast = false;
  #rows = 0;
  #smallestWindow = 0;

  constructor(reading: Reading<JsonOptions>, decoder: Decoder, { batchRows, reports }: RowPass) {
    const { path, arrays } = reading.options;
    const keepsItems = reading.fields ? [...reading.fields.values()].some(hasList) : arrays === "list";
    this.#parser = new RecordParser(reading, decoder, keepsItems);
    this.#outline = new Outline(this.#parser, reading, decoder, [path ?? []].flat());
    this.#file = reading.input.name;
    this.#hasPath = path !== undefined;
    this.#batchRows = batchRows;
    this.#ledger = reports ? reading.ledger : undefined;
    this.#badLines = reading.ledger && new BadLines(this.#parser, reading, this.#ledger);
  }

  get position(): number {
    return this.#parser.at;
  }

  load(window: Uint8Array, isLast: boolean): void {
    let end = window.length - 1;
    // Whether a CR ends a line by itself shows only in the next window.
    if (!isLast && window[end - 1] === CR) end--;
    if (!isLast && end < this.#smallestWindow) end = 0;
    Object.assign(this.#parser, { bytes: window, at: 0, end });
    this.#isLast = isLast;
    this.#ledger?.load(window);
  }

  nextBlock(): FileRecords | undefined {
    const [parser, outline] = [this.#parser, this.#outline];
    const [start, firstRow] = [parser.at, this.#rows];
    parser.startBlock();
    while (outline.reachesRecord(this.#isLast)) {
      const fate = this.#readRecord(this.#rows - firstRow);
      if (fate === "unfinished" || (fate === "row" && ++this.#rows % this.#batchRows === 0)) break;
    }
    const width = parser.mostNewFields;
    if (width >= WIDE_RECORD_FIELDS) this.#smallestWindow = width * WINDOW_BYTES_A_FIELD;
    const height = this.#rows - firstRow;
    if (height === 0) return this.#isLast ? void this.#conclude() : undefined;
    const { bytes, root, at } = parser;
    return { bytes, root, height, firstRow, byteLength: at - start, mayWrap: this.#mayWrap(firstRow) };
  }

  #mayWrap(row: number): boolean {
    return row === 0 && !this.#hasPath && !this.#outline.isArray;
  }

  #readRecord(row: number): Fate {
    const parser = this.#parser;
    const { at, line } = parser;
    parser.mayWrap = this.#mayWrap(this.#rows);
    const stop = parser.record(row);
    const lineFate = this.#outline.isBare ? this.#badLines?.fateOf(at, line, stop, this.#isLast) : undefined;
    const fate = lineFate ?? this.#fateOf(at, stop);
    if (fate === "row") {
      this.#outline.passValue();
      this.#ledger?.noteRow(line, at, parser.at);
    } else if (stop === undefined) parser.root.dropFrom(at);
    if (fate !== "unfinished") return fate;
    Object.assign(parser, { at, line });
    if (this.#isLast) throw this.#error("the file is truncated: the record that starts here never ends");
    return fate;
  }

  #fateOf(start: number, stop: Stop | undefined): Fate {
    if (stop?.reason !== undefined) throw this.#error(stop.reason);
    const { bytes, at, end } = this.#parser;
    // A number that touches the end of the window may go on in the next.
    const mayGoOn = !this.#isLast && at === end && bytes[start] !== OPEN_OBJECT;
    return stop === undefined && !mayGoOn ? "row" : "unfinished";
  }

  #conclude(): void {
    const { falseStart } = this.#outline;
    // With not one good line, it is some other kind of file.
    if (falseStart !== undefined && !this.#badLines?.sawObject) throw falseStart;
    this.#outline.conclude();
  }

  #error(reason: string): Error {
    return dataError(reason, { file: this.#file, line: this.#parser.line });
  }
}
