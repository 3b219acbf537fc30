import type { Ledger } from "../bad-rows/ledger.js";
import { dataError } from "../place.js";
import type { Reading } from "../reading.js";
import { roughText } from "../text/decoder.js";
import { CR, LF, OPEN_OBJECT, SPACE, type Stop, TAB, type Tokens } from "./tokens.js";

/** What becomes of a record. One that is unfinished is read again when the window holds more. */
export type Fate = "row" | "bad" | "unfinished";

/** How a record starts that is laid out over several lines. */
const INDENTED = /^\{[ \t]*[\r\n]\s*"/;
const INDENTED_BYTES = 64;

/** Steps over the lines of JSON Lines that cannot be parsed. A record is a line, so the next starts afresh. */
export class BadLines {
  sawObject = false;
  readonly #tokens: Tokens;
  readonly #reading: Reading;
  /** There is none on a trip that does not report. */
  readonly #ledger: Ledger | undefined;
  #recordsSpanLines = false;

  constructor(tokens: Tokens, reading: Reading, ledger: Ledger | undefined) {
    this.#tokens = tokens;
    this.#reading = reading;
    this.#ledger = ledger;
  }

  /**
   * Judges the record that has just been parsed from `start`, and steps over its line if it is bad. It gives no
   * fate where records are not lines, since nothing then says where the next one starts.
   */
  fateOf(start: number, line: number, stop: Stop | undefined, isLast: boolean): Fate | undefined {
    const tokens = this.#tokens;
    const { bytes, end } = tokens;
    const leftLine = tokens.line > line;
    if (stop === undefined) {
      const next = this.#find(tokens.at, (byte) => byte !== SPACE && byte !== TAB);
      if (next === end && !isLast) return "unfinished";
      const isObject = bytes[start] === OPEN_OBJECT;
      if (next === end || endsLine(bytes[next]) || (isObject && bytes[next] === OPEN_OBJECT)) {
        this.sawObject ||= isObject;
        this.#recordsSpanLines ||= leftLine;
        return "row";
      }
      tokens.at = next;
      stop = tokens.unexpected("the end of the line");
    }
    if (stop.reason === undefined && !isLast) return "unfinished";
    if (this.#recordsSpanLines || INDENTED.test(roughText(bytes.subarray(start, start + INDENTED_BYTES))))
      return undefined;
    const reason =
      (leftLine ? undefined : stop.reason) ?? "the record is cut short: its line ends before it does";
    return this.#skip(start, line, reason, isLast);
  }

  #skip(start: number, line: number, reason: string, isLast: boolean): Fate {
    const { limits, problems, input } = this.#reading;
    const lineEnd = this.#find(start, endsLine);
    if (lineEnd === this.#tokens.end && !isLast) {
      if (lineEnd - start <= limits.maxFieldBytes) return "unfinished";
      throw dataError(reason, { file: input.name, line });
    }
    this.#ledger?.noteUnparsed(line, start, lineEnd, problems.worded(undefined, { line, reason }));
    Object.assign(this.#tokens, { at: lineEnd, line });
    return "bad";
  }

  /** The place of the first such byte, or else the window's end. */
  #find(from: number, isSought: (byte: number) => boolean): number {
    const { bytes, end } = this.#tokens;
    while (from < end && !isSought(bytes[from])) from++;
    return from;
  }
}

function endsLine(byte: number): boolean {
  return byte === LF || byte === CR;
}
