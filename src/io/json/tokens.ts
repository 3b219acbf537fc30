import { describeValue } from "../../core/describe-value.js";
import { roughText } from "../text/decoder.js";
import type { JsonKind } from "./field.js";

/** Why scanning stopped. It never reaches users, and is no Error because a window's end needs no stack trace. */
export class Stop {
  /** There is none if the bytes merely ran out. */
  readonly reason: string | undefined;

  constructor(reason?: string) {
    this.reason = reason;
  }
}

export const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
export const [COMMA, COLON] = [0x2c, 0x3a];
export const [QUOTE, CR] = [0x22, 0x0d];
export const [LF, TAB, SPACE] = [0x0a, 0x09, 0x20];
const BACKSLASH = 0x5c;
const [PLUS, MINUS, POINT, ZERO, SMALL_E] = [0x2b, 0x2d, 0x2e, 0x30, 0x65];

const SHORT_ESCAPES = new Set(new TextEncoder().encode('"\\/bfnrt'));

/** NaN and the infinities are not JSON, but Python and DuckDB write them. */
const WORDS: readonly (readonly [word: Uint8Array, kind: JsonKind])[] = (
  [
    ["null", "null"],
    ["true", "boolean"],
    ["false", "boolean"],
    ["NaN", "float"],
    ["Infinity", "float"],
    ["-Infinity", "float"],
  ] as const
).map(([word, kind]) => [new TextEncoder().encode(word), kind]);

/** Steps over the tokens of JSON, and checks them as it goes. */
export class Tokens {
  bytes: Uint8Array = new Uint8Array(0);
  at = 0;
  end = 0;
  line = 1;

  /** Skips white space, and gives the next byte, or -1 at the end. */
  peek(): number {
    const { bytes, end } = this;
    for (; this.at < end; this.at++) {
      const byte = bytes[this.at];
      if (byte === LF || (byte === CR && bytes[this.at + 1] !== LF)) this.line++;
      else if (byte !== SPACE && byte !== TAB && byte !== CR) return byte;
    }
    return -1;
  }

  /** Steps over `byte` if it comes next. */
  takes(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  /** Steps over `word` if it starts right here. */
  takesWord(word: Uint8Array): boolean {
    const { bytes, at } = this;
    if (at + word.length > this.end) return false;
    for (let index = 0; index < word.length; index++) if (bytes[at + index] !== word[index]) return false;
    this.at += word.length;
    return true;
  }

  /** Steps over a repeat of the bytes from `start` to `end`, if one starts right here. */
  takesRepeat(start: number, end: number): boolean {
    const { bytes, at } = this;
    const length = end - start;
    if (at + length > this.end) return false;
    for (let index = 0; index < length; index++) if (bytes[at + index] !== bytes[start + index]) return false;
    this.at += length;
    return true;
  }

  unexpected(wanted: string): Stop {
    if (this.at >= this.end) return new Stop();
    const found = roughText(this.bytes.subarray(this.at, Math.min(this.at + 20, this.end))).split(
      /[\r\n]/,
    )[0];
    const isTrailingComma = /^[\]}]/.test(found) && /,\s*$/.test(this.#before());
    const hint = isTrailingComma
      ? "; JSON has no comma after a last item"
      : /^\/[/*]/.test(found)
        ? "; JSON has no comments"
        : "";
    return new Stop(`this is not valid JSON: expected ${wanted}, found ${describeValue(found)}${hint}`);
  }

  string(): "string" | "escaped" {
    const { bytes, end } = this;
    let kind: "string" | "escaped" = "string";
    for (let at = this.at + 1; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        this.at = at + 1;
        return kind;
      }
      if (byte < SPACE)
        throw new Stop("this is not valid JSON: a string is not closed, or holds a raw control character");
      if (byte !== BACKSLASH) continue;
      kind = "escaped";
      if (++at < end && SHORT_ESCAPES.has(bytes[at])) continue;
      const escape = String.fromCharCode(...bytes.subarray(at, Math.min(at + 5, end)));
      if (/^u[\da-fA-F]{4}/.test(escape)) continue;
      if (/^(?:u[\da-fA-F]*)?$/.test(escape)) break;
      // In Shift JIS and GBK, the second byte of a character can look like a backslash.
      const hint = bytes[at - 2] >= 0x80 ? "; if the file is not UTF-8, set the option encoding" : "";
      throw new Stop(
        `this is not valid JSON: a backslash cannot come before ${describeValue(escape)}${hint}`,
      );
    }
    throw new Stop();
  }

  /** Steps over a number, or a word such as `true`. */
  atom(): JsonKind {
    const start = this.at;
    if (this.#byte() === MINUS) this.at++;
    if (this.#isDigit()) return this.#number();
    this.at = start;
    for (const [word, kind] of WORDS) if (this.takesWord(word)) return kind;
    const rest = this.bytes.subarray(start, this.end);
    const isCutShort = WORDS.some(([word]) => rest.every((byte, index) => byte === word[index]));
    throw isCutShort ? new Stop() : this.unexpected("a value");
  }

  #before(): string {
    return roughText(this.bytes.subarray(Math.max(0, this.at - 80), this.at));
  }

  #number(): JsonKind {
    if (this.#byte() === ZERO) this.at++;
    else this.#digits();
    const endOfInteger = this.at;
    if (this.#byte() === POINT) {
      this.at++;
      this.#digits();
    }
    if ((this.#byte() | 32) === SMALL_E) {
      this.at++;
      if (this.#byte() === PLUS || this.#byte() === MINUS) this.at++;
      this.#digits();
    }
    return this.at === endOfInteger ? "integer" : "float";
  }

  #digits(): void {
    if (!this.#isDigit()) throw this.unexpected("a digit");
    while (this.#isDigit()) this.at++;
  }

  #isDigit(): boolean {
    return (this.#byte() - ZERO) >>> 0 <= 9;
  }

  #byte(): number {
    return this.at < this.end ? this.bytes[this.at] : -1;
  }
}

/** The text between a string's quotes, whose escapes are known to be valid. */
export function unescaped(text: string): string {
  return JSON.parse(`"${text}"`) as string;
}
