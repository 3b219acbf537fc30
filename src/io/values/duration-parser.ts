import { parseDecimal } from "../../core/decimal.js";
import { hasCalendarUnit } from "../../core/duration.js";
import type { Integer } from "../../core/scalar.js";
import { POWERS_OF_TEN } from "./decimal-value.js";
import { durationOf, toWholeMicroseconds } from "./duration-spellings.js";
import { LONG, type Traits, type ValueParser } from "./parser.js";

const [MINUS, COLON, POINT, ZERO] = [0x2d, 0x3a, 0x2e, 0x30];
const [P, D, T, H, M, S] = [0x50, 0x44, 0x54, 0x48, 0x4d, 0x53];
const LONGEST_DURATION = 100;

/** Reads lengths of time, and times of day as the time since midnight. */
export class DurationParser implements ValueParser {
  readonly narrow = "duration";
  readonly wide = "duration";
  readonly notations = 1;
  value = NaN;
  exact = 0n;
  readonly #takesNumbers: boolean;
  readonly #truncates: boolean;
  /** How far `parseBytes` has come. */
  #at = 0;

  /** If it `takesNumbers`, they count milliseconds, as they do in JavaScript. */
  constructor(takesNumbers: boolean, truncates: boolean) {
    this.#takesNumbers = takesNumbers;
    this.#truncates = truncates;
  }

  /** Covers `P1DT2H3M4.5S`, `13:45:00.5` and whole milliseconds. */
  parseBytes(bytes: Uint8Array, start: number, end: number): Traits {
    const isNegative = bytes[start] === MINUS;
    this.#at = isNegative ? start + 1 : start;
    const size = this.#takes(bytes, end, P) ? this.#iso(bytes, end) : this.#clockOrNumber(bytes, end);
    this.value = isNegative ? 0 - size : size;
    return +(this.#at === end && Number.isSafeInteger(size));
  }

  parseText(text: string): Traits {
    const micros = this.#microsOf(this.#truncates ? toWholeMicroseconds(text) : text);
    if (micros === undefined) return 0;
    this.value = Number(micros);
    if (typeof micros === "number") return 1;
    this.exact = micros;
    return 1 | LONG;
  }

  causeOf(text: string): string | undefined {
    if (/^-?[\d.,]+$/.test(text)) {
      return this.#takesNumbers
        ? "; a number counts milliseconds, with three decimals at most"
        : "; a number has no unit, so read it as a number, and use the function duration";
    }
    if (hasCalendarUnit(text)) return "; months and years have no fixed length";
    if (this.#microsOf(toWholeMicroseconds(text)) === undefined) return undefined;
    return '; a duration holds nothing finer than microseconds, so set the option subMicroseconds: "truncate"';
  }

  #microsOf(text: string): Integer | undefined {
    if (text.length > LONGEST_DURATION) return undefined;
    return (this.#takesNumbers ? parseDecimal(text, 3) : undefined) ?? durationOf(text);
  }

  // Each of these steps over what it reads, and gives NaN where that is not what it expects.

  #iso(bytes: Uint8Array, end: number): number {
    const start = this.#at;
    const days = this.#term(bytes, end, D);
    if (!this.#takes(bytes, end, T)) return this.#at > start ? days * 86_400e6 : NaN;
    if (this.#at === end) return NaN;
    const minutes = (days * 24 + this.#term(bytes, end, H)) * 60 + this.#term(bytes, end, M);
    if (this.#at === end) return minutes * 60e6;
    const seconds = this.#seconds(bytes, end);
    return this.#takes(bytes, end, S) ? minutes * 60e6 + seconds : NaN;
  }

  #clockOrNumber(bytes: Uint8Array, end: number): number {
    const first = this.#integer(bytes, end);
    if (!this.#takes(bytes, end, COLON)) return this.#takesNumbers ? first * 1000 : NaN;
    const start = this.#at;
    const minutes = this.#integer(bytes, end);
    if (this.#at !== start + 2 || !this.#takes(bytes, end, COLON)) return NaN;
    if (start + 5 > end || (start + 5 < end && bytes[start + 5] !== POINT) || bytes[start + 4] === POINT)
      return NaN;
    const seconds = this.#seconds(bytes, end);
    return minutes < 60 && seconds < 60e6 ? (first * 60 + minutes) * 60e6 + seconds : NaN;
  }

  /** The count before `unit`, or 0 if that unit does not come next. */
  #term(bytes: Uint8Array, end: number, unit: number): number {
    const start = this.#at;
    const count = this.#integer(bytes, end);
    if (this.#takes(bytes, end, unit)) return count;
    this.#at = start;
    return 0;
  }

  /** In microseconds. */
  #seconds(bytes: Uint8Array, end: number): number {
    const whole = this.#integer(bytes, end) * 1e6;
    if (!this.#takes(bytes, end, POINT)) return whole;
    const start = this.#at;
    const fraction = this.#integer(bytes, end);
    const places = this.#at - start;
    if (places <= 6) return whole + fraction * POWERS_OF_TEN[6 - places];
    return places <= 9 && fraction % POWERS_OF_TEN[places - 6] === 0
      ? whole + fraction / POWERS_OF_TEN[places - 6]
      : NaN;
  }

  #integer(bytes: Uint8Array, end: number): number {
    const start = this.#at;
    let value = 0;
    let at = start;
    for (; at < end && (bytes[at] - ZERO) >>> 0 <= 9; at++) value = value * 10 + (bytes[at] - ZERO);
    this.#at = at;
    return at === start ? NaN : value;
  }

  #takes(bytes: Uint8Array, end: number, byte: number): boolean {
    if (this.#at >= end || bytes[this.#at] !== byte) return false;
    this.#at++;
    return true;
  }
}
