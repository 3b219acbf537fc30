import type { Integer } from "../../core/scalar.js";
import { daysFromCivil, MICROS_PER_DAY, parseIsoDatetime } from "../../core/time.js";
import { type DateParts, dateReadings, isoDate, splitTime } from "./date-spellings.js";
import { POWERS_OF_TEN } from "./long-decimal.js";
import {
  AMBIGUOUS,
  ANY_NOTATION,
  DATE_ORDERS,
  LONG,
  type Traits,
  type ValueParser,
  WIDE_SHIFT,
} from "./parser.js";

const [DASH, COLON, POINT, SPACE, T, Z] = [0x2d, 0x3a, 0x2e, 0x20, 0x54, 0x5a];
const LONGEST_DATE = 64;

/** The quick way covers the years whose microseconds are safe integers. */
const [FIRST_YEAR, LAST_YEAR] = [1700, 2249];
let monthStarts: Int32Array | undefined;

/** Reads dates and datetimes. Given the dtype it also takes `20260131`, and midnight for a date. */
export class DateParser implements ValueParser {
  readonly narrow = "date";
  readonly wide = "datetime";
  readonly notations: number;
  value = NaN;
  exact = 0n;
  readonly #isDeclared: boolean;
  readonly #centuryFrom: number | undefined;
  readonly #monthStarts = (monthStarts ??= Int32Array.from(
    { length: (LAST_YEAR - FIRST_YEAR + 1) * 12 + 1 },
    (_, month) => daysFromCivil(FIRST_YEAR + Math.floor(month / 12), (month % 12) + 1, 1)!,
  ));

  constructor(isDeclared: boolean, order?: keyof typeof DATE_ORDERS, centuryFrom?: number) {
    this.#isDeclared = isDeclared;
    this.#centuryFrom = centuryFrom;
    this.notations = order === undefined ? ANY_NOTATION : DATE_ORDERS[order];
  }

  parseBytes(bytes: Uint8Array, start: number, end: number): Traits {
    if (end - start < 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return 0;
    const year = twoDigits(bytes, start) * 100 + twoDigits(bytes, start + 2);
    const month = twoDigits(bytes, start + 5);
    const day = twoDigits(bytes, start + 8);
    if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12 || day < 1) return 0;
    const monthIndex = (year - FIRST_YEAR) * 12 + month - 1;
    const days = this.#monthStarts[monthIndex] + day - 1;
    if (days >= this.#monthStarts[monthIndex + 1]) return 0;
    const hasTime = end - start > 10;
    const time = hasTime ? microsOfDay(bytes, start + 10, end) : 0;
    if (time < 0) return 0;
    this.value = days * MICROS_PER_DAY + time;
    return (this.#isDeclared ? time > 0 : hasTime)
      ? ANY_NOTATION | (ANY_NOTATION << WIDE_SHIFT)
      : ANY_NOTATION;
  }

  parseText(text: string, possible: number): Traits {
    if (text.length > LONGEST_DATE) return 0;
    const [date, time] = splitTime(
      this.#isDeclared ? text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3") : text,
    );
    const readings = dateReadings(date);
    const microsOf = (parts: DateParts | undefined): Integer | undefined =>
      parts && parseIsoDatetime(isoDate(parts, this.#centuryFrom) + time);
    if ("length" in readings) return this.#read(microsOf(readings), ANY_NOTATION, time);

    const values = [microsOf(readings.dmy), microsOf(readings.mdy), microsOf(readings.ymd)];
    let traits = new Set([...values, undefined]).size > 2 ? AMBIGUOUS : 0;
    let chosen: Integer | undefined;
    for (const [index, micros] of values.entries()) {
      traits |= this.#read(micros, 1 << index, time) & ~LONG;
      if (possible & (1 << index)) chosen ??= micros;
    }
    return traits | (this.#read(chosen, 0, time) & LONG);
  }

  #read(micros: Integer | undefined, notations: number, time: string): Traits {
    if (micros === undefined) return 0;
    this.value = Number(micros);
    this.exact = BigInt(micros);
    const isWide = this.#isDeclared ? this.exact % BigInt(MICROS_PER_DAY) !== 0n : time !== "";
    return notations | (isWide ? notations << WIDE_SHIFT : 0) | (typeof micros === "bigint" ? LONG : 0);
  }
}

/** Far below zero unless both bytes are digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -1e6;
}

/** Reads `T09:30:00`, with up to six decimals and a `Z`. Anything else gives -1. */
function microsOfDay(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[end - 1] === Z) end--;
  if (end - start < 9 || (bytes[start] !== T && bytes[start] !== SPACE)) return -1;
  if (bytes[start + 3] !== COLON || bytes[start + 6] !== COLON) return -1;
  const hour = twoDigits(bytes, start + 1);
  const minute = twoDigits(bytes, start + 4);
  const second = twoDigits(bytes, start + 7);
  if (hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59) return -1;
  const micros = ((hour * 60 + minute) * 60 + second) * 1e6;
  if (end - start === 9) return micros;
  const decimals = end - start - 10;
  if (bytes[start + 9] !== POINT || decimals < 1 || decimals > 6) return -1;
  let fraction = 0;
  for (let at = start + 10; at < end; at++) {
    if ((bytes[at] - 48) >>> 0 > 9) return -1;
    fraction = fraction * 10 + bytes[at] - 48;
  }
  return micros + fraction * POWERS_OF_TEN[6 - decimals];
}
