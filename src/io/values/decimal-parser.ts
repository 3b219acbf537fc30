import { numeralOf, parseDecimal, placesOf } from "../../core/decimal.js";
import { EXACT_DIGITS, POWERS_OF_TEN } from "./decimal-value.js";
import { NumberParser } from "./number-parser.js";
import { plainNumber, thousandsHint } from "./number-spellings.js";
import { AMBIGUOUS, DECIMALS, firstNotation, LONG, NEARLY_PLAIN, type Traits, WIDE_SHIFT } from "./parser.js";

const { ".": POINT, ",": COMMA } = DECIMALS;
const EITHER = POINT | COMMA;
const [MINUS_BYTE, POINT_BYTE, COMMA_BYTE, ZERO_BYTE] = [0x2d, 0x2e, 0x2c, 0x30];

/** Reads any spelling of a number as a count of a decimal's units. Nothing is ever rounded. */
export class DecimalParser extends NumberParser {
  readonly #scale: number;

  constructor(scale: number, decimal?: keyof typeof DECIMALS) {
    super("i64", decimal);
    this.#scale = scale;
  }

  /** Covers up to fifteen digits, with or without points or commas between the thousands. */
  override parseBytes(bytes: Uint8Array, start: number, end: number, possible: number): Traits {
    const sign = bytes[start] === MINUS_BYTE ? -1 : 1;
    const first = sign < 0 ? start + 1 : start;
    let digits = 0;
    let marks = 0;
    let firstMark = end;
    let lastMark = end;
    for (let at = first; at < end; at++) {
      const byte = bytes[at];
      if ((byte - ZERO_BYTE) >>> 0 <= 9) digits = digits * 10 + (byte - ZERO_BYTE);
      else if (byte !== POINT_BYTE && byte !== COMMA_BYTE) return 0;
      else {
        if (marks++ === 0) firstMark = at;
        else if (at - lastMark !== 4 || bytes[lastMark] !== bytes[firstMark]) return 0;
        lastMark = at;
      }
    }
    if (firstMark === first || lastMark === end - 1 || end - first - marks > EXACT_DIGITS) return 0;
    digits *= sign;
    if (marks === 0) return this.#holds(digits, 0) ? EITHER : 0;

    const places = end - lastMark - 1;
    const notation = bytes[lastMark] === POINT_BYTE ? POINT : COMMA;
    const mayBeGrouped = firstMark - first <= 3 && bytes[first] !== ZERO_BYTE;
    if (marks > 1 && !mayBeGrouped) return 0;
    if (bytes[firstMark] !== bytes[lastMark] || (marks === 1 && !(mayBeGrouped && places === 3)))
      return this.#holds(digits, places) ? notation : 0;
    if (marks > 1) return places === 3 && this.#holds(digits, 0) ? EITHER - notation : 0;
    // One mark before three digits reads both ways. The reading that comes last stays in `value`.
    const isFraction = firstNotation(possible) === notation;
    if (!this.#holds(digits, isFraction ? 0 : 3) || !this.#holds(digits, isFraction ? 3 : 0)) return 0;
    return EITHER | (notation === POINT ? NEARLY_PLAIN : AMBIGUOUS);
  }

  override parseText(text: string, possible: number): Traits {
    const traits = super.parseText(text, possible);
    // Where there are two readings, only the one that stayed counts.
    return Number.isSafeInteger(this.value) ? traits & ~LONG : traits;
  }

  causeOf(text: string, possible: number): string | undefined {
    const plain =
      (possible & POINT ? plainNumber(text, ".") : undefined) ??
      (possible & COMMA ? plainNumber(text, ",") : undefined);
    const numeral = plain === undefined ? undefined : numeralOf(plain);
    if (numeral === undefined) return undefined;
    const places = placesOf(numeral);
    if (places <= this.#scale) return "; it does not fit 64 bits at that scale";
    const count = `${places} ${places === 1 ? "digit" : "digits"}`;
    return `; it has ${count} after its decimal mark, and reading never rounds${thousandsHint(text)}`;
  }

  protected override read(plain: string | undefined, notations: number): Traits {
    if (plain === undefined) return 0;
    const units = parseDecimal(plain, this.#scale);
    this.value = Number(units ?? 0);
    if (units === undefined) return notations | (notations << WIDE_SHIFT);
    if (typeof units === "number") return notations;
    this.exact = units;
    return notations | LONG;
  }

  /** Makes `value` of digits of which the last `places` are decimals, and gives whether it is a safe integer. */
  #holds(digits: number, places: number): boolean {
    const shift = this.#scale - places;
    this.value = (shift < 0 ? digits / POWERS_OF_TEN[-shift] : digits * POWERS_OF_TEN[shift]) + 0;
    return Number.isSafeInteger(this.value);
  }
}
