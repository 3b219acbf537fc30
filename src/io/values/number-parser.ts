import { U32_MAX } from "../../core/scalar.js";
import { EXACT_DIGITS, longDecimal, POWERS_OF_TEN, SMALL_DIGITS } from "./long-decimal.js";
import { exactInteger, isExactFloat, looksLikeIdentifier, plainNumber } from "./number-spellings.js";
import {
  AMBIGUOUS,
  DECIMALS,
  LONG,
  NEARLY_PLAIN,
  type Traits,
  type ValueParser,
  WIDE_SHIFT,
} from "./parser.js";

const { ".": POINT, ",": COMMA } = DECIMALS;
const EITHER = POINT | COMMA;
const [MINUS_BYTE, POINT_BYTE, COMMA_BYTE, ZERO_BYTE] = [0x2d, 0x2e, 0x2c, 0x30];

/** Longer than any float written out in full. */
const LONGEST_NUMBER = 1100;

/**
 * Reads numbers. Given the dtype it takes any spelling of a value, such as `007` or `7.0` for an i64.
 * Without one it leaves alone what only looks like a number, and `7.0` is a float.
 */
export class NumberParser implements ValueParser {
  readonly narrow = "i64";
  readonly wide = "f64";
  readonly notations: number;
  value = NaN;
  exact = 0n;
  readonly #dtype: "i64" | "u32" | "f64" | undefined;
  readonly #wantsInteger: boolean;

  constructor(dtype: "i64" | "u32" | "f64" | undefined, decimal?: keyof typeof DECIMALS) {
    this.#dtype = dtype;
    this.#wantsInteger = dtype === "i64" || dtype === "u32";
    this.notations = decimal === undefined ? EITHER : DECIMALS[decimal];
  }

  parseBytes(bytes: Uint8Array, start: number, end: number, possible: number): Traits {
    const isNegative = bytes[start] === MINUS_BYTE;
    const first = isNegative ? start + 1 : start;
    let small = 0;
    let mark = -1;
    for (let at = first; at < end; at++) {
      const byte = bytes[at];
      if ((byte - ZERO_BYTE) >>> 0 <= 9) small = (small * 10 + byte - ZERO_BYTE) | 0;
      else if (mark < 0 && (byte === POINT_BYTE || byte === COMMA_BYTE)) mark = at;
      else return 0;
    }
    const wholeDigits = (mark < 0 ? end : mark) - first;
    const startsWithZero = bytes[first] === ZERO_BYTE;
    if (wholeDigits <= 0 || (startsWithZero && wholeDigits > 1)) return 0;
    const decimals = mark < 0 ? 0 : end - mark - 1;
    let value =
      wholeDigits + decimals <= SMALL_DIGITS
        ? small / POWERS_OF_TEN[decimals]
        : longDecimal(bytes, first, end, decimals);
    if (mark < 0) {
      if (wholeDigits > EXACT_DIGITS || (this.#dtype === "u32" && (isNegative || value > U32_MAX))) return 0;
      this.value = isNegative ? -value : value;
      return EITHER;
    }
    if (decimals === 0 || this.#wantsInteger || Number.isNaN(value)) return 0;
    const notation = bytes[mark] === POINT_BYTE ? POINT : COMMA;
    let traits = notation | (notation << WIDE_SHIFT);
    if (decimals === 3 && wholeDigits <= 3 && !startsWithZero) {
      traits |= EITHER | (notation === POINT ? NEARLY_PLAIN : AMBIGUOUS);
      if ((possible & POINT ? POINT : COMMA) !== notation) value = small;
    }
    this.value = isNegative ? -value : value;
    return traits;
  }

  parseText(text: string, possible: number): Traits {
    if (text.length > LONGEST_NUMBER || (this.#dtype === undefined && looksLikeIdentifier(text))) return 0;
    const [withPoint, withComma] = [plainNumber(text, "."), plainNumber(text, ",")];
    if (withPoint === withComma) return this.#read(withPoint, EITHER);
    if (withComma === undefined) return this.#read(withPoint, POINT);
    if (withPoint === undefined) return this.#read(withComma, COMMA);
    // The reading that comes last is the one that stays in `value`.
    const traits =
      possible & POINT
        ? this.#read(withComma, COMMA) | this.#read(withPoint, POINT)
        : this.#read(withPoint, POINT) | this.#read(withComma, COMMA);
    return traits | (text.includes(".") ? NEARLY_PLAIN : AMBIGUOUS);
  }

  #read(plain: string | undefined, notations: number): Traits {
    if (plain === undefined) return 0;
    this.value = Number(plain);
    const wide = notations | (notations << WIDE_SHIFT);
    const isDigits = /^-?\d+$/.test(plain);
    if (!isDigits && !this.#wantsInteger) return wide;
    if (this.#dtype === "f64") return isExactFloat(plain) ? wide : 0;
    const integer = exactInteger(plain);
    if (integer === undefined) return isDigits ? 0 : wide;
    if (this.#dtype === "u32" && (this.value < 0 || this.value > U32_MAX)) return 0;
    this.exact = integer;
    return Number.isSafeInteger(this.value) ? notations : notations | LONG;
  }
}
