import { SchemaError } from "../../core/errors.js";
import * as messages from "../../core/messages.js";
import { say } from "../../core/say.js";
import { fitsI64, toInteger } from "../../core/scalar.js";
import { ESCAPES, PUNCTUATION, SPACES } from "./grammar.js";

const NUMBER = /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SHOWN_CHARACTERS = 20;

/** Reads the words of a formula from left to right. Its twin for the compiler is `types/formula/scan.ts`. */
export class Scanner {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Where the last word ended or, after a `peek`, where the next one starts. */
  get at(): number {
    return this.#at;
  }

  /** The next `count` characters after any spaces, without taking them. */
  peek(count = 1): string {
    while (this.#at < this.#text.length && SPACES.includes(this.#text[this.#at])) this.#at++;
    return this.#text.slice(this.#at, this.#at + count);
  }

  /** Takes `symbol` if it comes next. */
  take(symbol: string): boolean {
    if (this.peek(symbol.length) !== symbol) return false;
    this.#at += symbol.length;
    return true;
  }

  /** Takes a name, which is empty when none comes next. */
  name(): string {
    this.peek();
    const start = this.#at;
    while (this.#at < this.#text.length && !(SPACES + PUNCTUATION).includes(this.#text[this.#at])) this.#at++;
    return this.#text.slice(start, this.#at);
  }

  /** Takes a number if one comes next. Plain digits are exact or an error. */
  number(): number | bigint | undefined {
    this.peek();
    NUMBER.lastIndex = this.#at;
    const text = NUMBER.exec(this.#text)?.[0];
    if (text === undefined) return undefined;
    const isInteger = /^\d+$/.test(text);
    if (isInteger && !fitsI64(BigInt(text))) this.fail("an integer that fits i64, or a float");
    this.#at += text.length;
    return isInteger ? toInteger(BigInt(text)) : Number(text);
  }

  /** Takes a quoted string if one comes next. */
  string(): string | undefined {
    const quote = this.peek();
    if (quote !== "'" && quote !== '"') return undefined;
    let value = "";
    for (this.#at++; this.#text[this.#at] !== quote; this.#at++) {
      if (this.#at === this.#text.length) this.fail("a closing quote");
      value += this.#text[this.#at] === "\\" ? this.#escape() : this.#text[this.#at];
    }
    this.#at++;
    return value;
  }

  #escape(): string {
    const letter = this.#text.charAt(++this.#at);
    if (!Object.hasOwn(ESCAPES, letter)) this.fail("a quote, a backslash, n, r or t");
    return ESCAPES[letter as keyof typeof ESCAPES];
  }

  fail(expected: string): never {
    if (this.#at >= this.#text.length) throw new SchemaError(say(messages.syntaxAtEnd, expected));
    const found = JSON.stringify(this.#text.slice(this.#at, this.#at + SHOWN_CHARACTERS));
    throw new SchemaError(`${say(messages.syntax, expected, String(this.#at + 1))}; found ${found}`);
  }
}
