import { dataError } from "../place.js";
import type { Reading } from "../reading.js";
import type { Decoder } from "../text/decoder.js";
import type { Scanner } from "../text/windows.js";
import type { Records } from "./field-cells.js";
import { CLOSE_ARRAY, COMMA, OPEN_ARRAY, OPEN_OBJECT, RecordParser } from "./record-parser.js";
import type { Stop } from "./tokens.js";

type State = "start" | "lines" | "array opened" | "after record" | "after comma" | "array closed";

/** Finds the records of an array or of JSON Lines. The first byte tells which it is. */
export class RecordScanner implements Scanner<Records> {
  readonly #parser: RecordParser;
  readonly #file: string | undefined;
  readonly #batchRows: number;
  #state: State = "start";
  #isLast = false;
  #rows = 0;

  constructor(reading: Reading, decoder: Decoder, batchRows: number) {
    this.#parser = new RecordParser(reading, decoder);
    this.#file = reading.input.name;
    this.#batchRows = batchRows;
  }

  get position(): number {
    return this.#parser.at;
  }

  load(window: Uint8Array, isLast: boolean): void {
    Object.assign(this.#parser, { bytes: window, at: 0, end: window.length - 1 });
    this.#isLast = isLast;
  }

  nextBlock(): Records | undefined {
    const parser = this.#parser;
    const [start, firstRow] = [parser.at, this.#rows];
    parser.startBlock();
    while (this.#reachesRecord() && this.#readsRecord(this.#rows - firstRow)) {
      if (++this.#rows % this.#batchRows === 0) break;
    }
    const height = this.#rows - firstRow;
    if (height > 0)
      return { bytes: parser.bytes, root: parser.root, height, firstRow, byteLength: parser.at - start };
    if (this.#isLast && !["start", "lines", "array closed"].includes(this.#state)) {
      throw this.#error("the file is truncated: its array is never closed");
    }
    return undefined;
  }

  /** Steps over brackets and commas, and gives whether a record comes next. */
  #reachesRecord(): boolean {
    const parser = this.#parser;
    for (let byte = parser.peek(); byte !== -1; byte = parser.peek()) {
      const state = this.#state;
      if (state === "start" && byte === OPEN_OBJECT) this.#state = "lines";
      else if (state === "start")
        this.#expect(OPEN_ARRAY, "an array of objects, or one object a line", "array opened");
      else if (state === "array closed") throw this.#error(parser.unexpected("nothing after the array"));
      else if (state === "after record" && parser.takes(COMMA)) this.#state = "after comma";
      else if (state === "after record" || (state === "array opened" && byte === CLOSE_ARRAY)) {
        this.#expect(CLOSE_ARRAY, "a comma or ]", "array closed");
      } else return true;
    }
    return false;
  }

  #readsRecord(row: number): boolean {
    const parser = this.#parser;
    const { at, line } = parser;
    const stop = parser.record(row);
    if (stop?.reason !== undefined) throw this.#error(stop);
    // A number that touches the end of the window may go on in the next.
    const mayGoOn = !this.#isLast && parser.at === parser.end && parser.bytes[at] !== OPEN_OBJECT;
    if (stop === undefined && !mayGoOn) {
      if (this.#state !== "lines") this.#state = "after record";
      return true;
    }
    if (mayGoOn) parser.root.dropRow(row);
    Object.assign(parser, { at, line });
    if (this.#isLast) throw this.#error("the file is truncated: the record that starts here never ends");
    return false;
  }

  #expect(byte: number, wanted: string, then: State): void {
    if (!this.#parser.takes(byte)) throw this.#error(this.#parser.unexpected(wanted));
    this.#state = then;
  }

  #error(cause: Stop | string): Error {
    const reason = typeof cause === "string" ? cause : cause.reason!;
    return dataError(reason, { file: this.#file, line: this.#parser.line });
  }
}
