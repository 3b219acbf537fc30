import { NULL } from "../cells/cells.js";
import { windowOf, wordsIn } from "../text/windows.js";

/** How fields are written. */
export interface Dialect {
  readonly delimiter: string;
  readonly quote: string | false;
  readonly escape: "\\" | false;
  readonly trim: boolean;
}

/** What `scan` gives when the window ends before the row does. */
export const UNFINISHED = -1;

const UNCLOSED = "a quote opens here and is never closed";
const TEXT_AFTER_QUOTE =
  "a quoted field goes on after its closing quote: a quote is not closed, or one within the field is not doubled";

const LF = 0x0a;
const CR = 0x0d;
const TAB = 0x09;
const SPACE = 0x20;
const BACKSLASH = 0x5c;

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
  /** Where the first of its faulty fields opens that has a line break. It counts only if there is a `fault`. */
  runaway: number | undefined;
  /** How many line breaks the last row has within its fields. */
  breaks = 0;
  /** Of a row that is unfinished: the fields so far, and the bytes of the one that was cut short. */
  unfinished = { fields: 0, bytes: 0, isQuoted: false };
  #words = wordsIn(this.bytes);
  #isLast = false;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #trim: boolean;
  readonly #escapes: boolean;
  /** The current row's fields that have doubled quotes or escapes. */
  readonly #escaped: number[] = [];
  /** Where the last field that had its escapes taken out starts. */
  #lastUnescaped = -1;

  constructor({ delimiter, quote, escape, trim }: Dialect, line: number) {
    this.#delimiter = delimiter.charCodeAt(0);
    this.#quote = quote === false ? -1 : quote.charCodeAt(0);
    this.#trim = trim && delimiter !== " ";
    this.#escapes = escape !== false;
    this.line = line;
  }

  load(window: Uint8Array, isLast: boolean): void {
    this.bytes = window;
    this.#words = wordsIn(window);
    this.#isLast = isLast;
    this.position = 0;
    this.#lastUnescaped = -1;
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
    const isPlain = !trim && !this.#escapes;
    let { bounds, position: at } = this;
    let slot = first;
    let start: number;
    let byte: number;
    this.fault = undefined;
    this.breaks = 0;
    do {
      if (slot >= bounds.length) bounds = this.#grow(slot);
      start = at;
      if (!isPlain) {
        if (trim) while (bytes[at] === SPACE) start = ++at;
        if (this.#escapes && bytes[at] !== quote) at = this.#pastEscapes(at, slot, false);
      }
      if (bytes[start] === quote) byte = bytes[(at = this.#quoted(at, slot))];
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
    while (this.#escaped.length > 0) this.#unescape(this.#escaped.pop()!);
    this.position = at;
    this.line += this.breaks + 1;
    return fields;
  }

  /**
   * Whether the last row, which starts at `from`, has only delimiters and spaces. It looks at the bytes and
   * not at `bounds`, so no slip in finding fields can make a row with values pass for a blank one.
   */
  isBlank(from: number): boolean {
    const { bytes, position } = this;
    for (let at = from; at < position; at++) {
      const byte = bytes[at];
      if (byte === this.#delimiter) continue;
      if (byte > SPACE || (byte !== SPACE && byte !== TAB && byte !== LF && byte !== CR)) return false;
    }
    return this.#lastUnescaped < from;
  }

  /** Whether the field at `slot` stands in quotes. */
  isQuoted(slot: number): boolean {
    return this.bounds[slot] > 0 && this.bytes[this.bounds[slot] - 1] === this.#quote;
  }

  /** How many delimiters the quoted fields between two slots hold, apart from commas with a space after them. */
  quotedDelimiters(from: number, to: number): number {
    const { bytes, bounds } = this;
    const delimiter = this.#delimiter;
    const delimiters = Math.imul(delimiter, 0x01010101);
    const mayBeProse = delimiter !== TAB && !this.#trim;
    let count = 0;
    for (let slot = from; slot < to; slot += 2) {
      if (!this.isQuoted(slot)) continue;
      const end = bounds[slot + 1];
      for (let at = bounds[slot]; (at = nextStop(this.#words, at, delimiters)) < end; at++) {
        if (bytes[at] === delimiter && !(mayBeProse && bytes[at + 1] === SPACE)) count++;
      }
    }
    return count;
  }

  /** Records the field that opens at `open`, and gives the place of the delimiter or line end after it. */
  #quoted(open: number, slot: number): number {
    const { bytes, bounds } = this;
    const last = bytes.length - 1;
    const line = this.line + this.breaks;
    let at = this.#escapes ? this.#pastEscapes(open + 1, slot, true) : this.#closingQuote(open + 1, slot);
    bounds[slot] = open + 1;
    bounds[slot + 1] = at;
    if (at === last) {
      this.#blame(UNCLOSED, open, line);
      return last;
    }
    while (!this.#endsField(bytes[++at])) {
      if (bytes[at] !== SPACE) this.#blame(TEXT_AFTER_QUOTE, open, line);
    }
    return at;
  }

  #blame(reason: string, open: number, line: number): void {
    if (this.fault === undefined) [this.fault, this.runaway] = [{ reason, line }, undefined];
    if (this.line + this.breaks > line) this.runaway ??= open;
  }

  /** The place of the quote that closes a field, or else the window's last. */
  #closingQuote(from: number, slot: number): number {
    const { bytes } = this;
    const words = this.#words;
    const quote = this.#quote;
    const quotes = Math.imul(quote, 0x01010101);
    const last = bytes.length - 1;
    let isEscaped = false;
    let at = from;
    for (; (at = nextStop(words, at, quotes)) < last; at++) {
      if (bytes[at] !== quote) this.#countBreak(at);
      else if (bytes[at + 1] !== quote) break;
      else {
        isEscaped = true;
        at++;
      }
    }
    if (isEscaped) this.#escaped.push(slot);
    return at;
  }

  /** With backslashes as escapes, the place of a field's closing quote or, if it has none, of its end. */
  #pastEscapes(from: number, slot: number, isQuoted: boolean): number {
    const { bytes } = this;
    const last = bytes.length - 1;
    let isEscaped = false;
    let at = from;
    for (; at < last; at++) {
      if (at + 1 < last && this.#isEscape(at, isQuoted)) {
        isEscaped = true;
        at++;
      } else if (isQuoted ? bytes[at] === this.#quote : this.#endsField(bytes[at])) break;
      this.#countBreak(at);
    }
    if (isEscaped) this.#escaped.push(slot);
    return at;
  }

  /** With backslashes as escapes, whether the byte at `at` says only that the next one is text. */
  #isEscape(at: number, isQuoted: boolean): boolean {
    const byte = this.bytes[at];
    const next = this.bytes[at + 1];
    if (byte === this.#quote) return isQuoted && next === byte;
    return byte === BACKSLASH && (next === BACKSLASH || next === this.#quote || this.#endsField(next));
  }

  #endsField(byte: number): boolean {
    return byte === this.#delimiter || byte === LF || byte === CR;
  }

  #countBreak(at: number): void {
    const { bytes } = this;
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.breaks++;
  }

  /** Makes doubled quotes single and takes escapes out, in place. */
  #unescape(slot: number): void {
    const { bytes, bounds } = this;
    const quote = this.#quote;
    const end = bounds[slot + 1];
    let to = (this.#lastUnescaped = bounds[slot]);
    if (this.#escapes) {
      const isQuoted = this.isQuoted(slot);
      for (let from = to; from < end; from++) {
        if (from + 1 < end && this.#isEscape(from, isQuoted)) from++;
        bytes[to++] = bytes[from];
      }
    } else for (let from = to; from < end; from++) if ((bytes[to++] = bytes[from]) === quote) from++;
    bounds[slot + 1] = to;
  }

  #grow(slot: number): Int32Array<ArrayBuffer> {
    const larger = new Int32Array(slot * 2);
    larger.set(this.bounds);
    return (this.bounds = larger);
  }
}

/** The place of the next low control character, or of the byte that `sought` holds four times. It tests four bytes at once. */
function nextStop(words: DataView, from: number, sought: number): number {
  for (let at = from; ; at += 4) {
    const word = words.getInt32(at, true);
    const others = word ^ sought;
    // Subtracting sets the top bit of the first byte that is smaller, and of none before it.
    const stops = (((others - 0x01010101) & ~others) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & (0 - stops))) >> 3);
  }
}
