import { NULL } from "../cells/cells.js";
import { windowOf, wordsIn } from "../text/windows.js";

/** How fields are written. */
export interface Dialect {
  readonly delimiter: string;
  readonly quote: string | false;
  readonly trim: boolean;
}

/** What `scan` gives when the window ends before the row does. */
export const UNFINISHED = -1;

export const UNCLOSED = "a quote opens here and is never closed";
const TEXT_AFTER_QUOTE =
  "a quoted field goes on after its closing quote: a quote is not closed, or one within the field is not doubled";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;

/** Finds the fields of one row after another, as places in a window of bytes that ends with a line feed. */
export class RowScanner {
  bytes = windowOf(new Uint8Array(0));
  /** A start and an end for each field. An empty field that has no quotes starts at `NULL`. */
  bounds = new Int32Array(64);
  /** Where the next row starts, and on which line. */
  position = 0;
  line: number;
  /** What was wrong with the last row, and on which line. */
  fault: { readonly reason: string; readonly line: number } | undefined;
  /** Of a row that is unfinished: the fields so far, and the bytes of the one that was cut short. */
  unfinished = { fields: 0, bytes: 0, isQuoted: false };
  #words = wordsIn(this.bytes);
  #isLast = false;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #trim: boolean;
  /** The current row's line breaks within quotes, and its fields that have doubled quotes. */
  #breaks = 0;
  readonly #escaped: number[] = [];

  constructor({ delimiter, quote, trim }: Dialect, line: number) {
    this.#delimiter = delimiter.charCodeAt(0);
    this.#quote = quote === false ? -1 : quote.charCodeAt(0);
    this.#trim = trim && delimiter !== " ";
    this.line = line;
  }

  load(window: Uint8Array, isLast: boolean): void {
    this.bytes = window;
    this.#words = wordsIn(window);
    this.#isLast = isLast;
    this.position = 0;
  }

  get isAtEnd(): boolean {
    return this.position >= this.bytes.length - 1;
  }

  /** Writes the next row's fields to `bounds` from `first` on, and gives their number. */
  scan(first: number): number {
    const { bytes } = this;
    const delimiter = this.#delimiter;
    const delimiters = Math.imul(delimiter, 0x01010101);
    const words = this.#words;
    const quote = this.#quote;
    const trim = this.#trim;
    let { bounds, position: at } = this;
    let slot = first;
    let start: number;
    let byte: number;
    this.fault = undefined;
    this.#breaks = 0;
    do {
      if (slot === bounds.length) bounds = this.#grow();
      if (trim) while (bytes[at] === SPACE) at++;
      byte = bytes[(start = at)];
      if (byte === quote) byte = bytes[(at = this.#quoted(at, slot))];
      else {
        do byte = bytes[(at = nextStop(words, at, delimiters))];
        while (byte !== delimiter && byte !== LF && byte !== CR && ++at);
        let end = at;
        if (trim) while (end > start && bytes[end - 1] === SPACE) end--;
        bounds[slot] = end === start ? NULL : start;
        bounds[slot + 1] = end;
      }
      slot += 2;
      at++;
    } while (byte === delimiter);

    if (byte === CR && bytes[at] === LF) at++;
    const fields = (slot - first) >> 1;
    if (at >= bytes.length && !this.#isLast) {
      this.unfinished = { fields, bytes: at - start - 4, isQuoted: bytes[start] === quote };
      this.#escaped.length = 0;
      return UNFINISHED;
    }
    while (this.#escaped.length > 0) this.#undouble(this.#escaped.pop()!);
    this.position = at;
    this.line += this.#breaks + 1;
    return fields;
  }

  /** Records the field that opens at `open`, and gives the place of the delimiter or line end after it. */
  #quoted(open: number, slot: number): number {
    const { bytes, bounds } = this;
    const quote = this.#quote;
    const last = bytes.length - 1;
    const line = this.line + this.#breaks;
    let at = open + 1;
    let isEscaped = false;
    for (; at < last; at++) {
      const byte = bytes[at];
      if (byte === quote) {
        if (bytes[at + 1] !== quote) break;
        isEscaped = true;
        at++;
      } else if (byte <= CR && (byte === LF || (byte === CR && bytes[at + 1] !== LF))) this.#breaks++;
    }
    bounds[slot] = open + 1;
    bounds[slot + 1] = at;
    if (isEscaped) this.#escaped.push(slot);
    if (at === last) {
      this.fault ??= { reason: UNCLOSED, line };
      return last;
    }
    while (bytes[++at] !== this.#delimiter && bytes[at] !== LF && bytes[at] !== CR) {
      if (bytes[at] !== SPACE) this.fault ??= { reason: TEXT_AFTER_QUOTE, line };
    }
    return at;
  }

  /** Makes doubled quotes single, in place. */
  #undouble(slot: number): void {
    const { bytes, bounds } = this;
    let to = bounds[slot];
    for (let from = to; from < bounds[slot + 1]; from++) {
      if ((bytes[to++] = bytes[from]) === this.#quote) from++;
    }
    bounds[slot + 1] = to;
  }

  #grow(): Int32Array<ArrayBuffer> {
    const larger = new Int32Array(this.bounds.length * 2);
    larger.set(this.bounds);
    return (this.bounds = larger);
  }
}

/** The place of the next delimiter or low control character. It tests four bytes at once. */
function nextStop(words: DataView, from: number, delimiters: number): number {
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    const others = word ^ delimiters;
    // Subtracting sets the top bit of the first byte that is smaller, and of none before it.
    const stops = (((others - 0x01010101) & ~others) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & (0 - stops))) >> 3);
  }
}
