import { U32_MAX } from "../../core/scalar.js";
import { decimalValue, EXACT_DIGITS } from "./decimal-value.js";
import { exactInteger, isExactFloat, looksLikeIdentifier, plainNumber } from "./number-spellings.js";
import {
  AMBIGUOUS,
  DECIMALS,
  firstNotation,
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
    let whole = 0;
    let mark = first;
    for (; mark < end && (bytes[mark] - ZERO_BYTE) >>> 0 <= 9; mark++)
      whole = whole * 10 + (bytes[mark] - ZERO_BYTE);
    const wholeDigits = mark - first;
    if (wholeDigits === 0 || wholeDigits > EXACT_DIGITS || (wholeDigits > 1 && bytes[first] === ZERO_BYTE))
      return 0;
    if (mark === end) {
      if (this.#dtype === "u32" && (isNegative || whole > U32_MAX)) return 0;
      this.value = isNegative ? -whole : whole;
      return EITHER;
    }

    const notation = bytes[mark] === POINT_BYTE ? POINT : bytes[mark] === COMMA_BYTE ? COMMA : 0;
    if (notation === 0 || mark + 1 === end || this.#wantsInteger) return 0;
    let value = decimalValue(whole, wholeDigits, bytes, mark + 1, end);
    if (Number.isNaN(value)) return 0;
    let traits = notation | (notation << WIDE_SHIFT);
    const mayBeThousands = end - mark === 4 && wholeDigits <= 3 && whole > 0;
    if (mayBeThousands) {
      traits |= EITHER | (notation === POINT ? NEARLY_PLAIN : AMBIGUOUS);
      if (firstNotation(possible) !== notation) value = Math.round(value * 1000);
    }
    this.value = isNegative ? -value : value;
    return traits;
  }

  parseText(text: string, possible: number): Traits {
    if (text.length > LONGEST_NUMBER || (this.#dtype === undefined && looksLikeIdentifier(text))) return 0;
    const [withPoint, withComma] = [plainNumber(text, "."), plainNumber(text, ",")];
    if (withPoint === withComma) return this.read(withPoint, EITHER);
    if (withComma === undefined) return this.read(withPoint, POINT);
    if (withPoint === undefined) return this.read(withComma, COMMA);
    // The reading that comes last is the one that stays in `value`.
    const traits =
      possible & POINT
        ? this.read(withComma, COMMA) | this.read(withPoint, POINT)
        : this.read(withPoint, POINT) | this.read(withComma, COMMA);
    return traits | (text.includes(".") ? NEARLY_PLAIN : AMBIGUOUS);
  }

  /** Takes a number as `plainNumber` gives it, which is what the text means in these notations. */
  protected read(plain: string | undefined, notations: number): Traits {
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
