import {
  daysFromCivil,
  MAX_DAYS,
  MICROS_PER_DAY,
  microsFromDays,
  parseIsoDate,
  parseIsoDatetime,
} from "../../core/time.js";
import { dateParts, isoDate, splitTime, toMicroseconds } from "./date-spellings.js";
import { POWERS_OF_TEN } from "./decimal-value.js";
import {
  AMBIGUOUS,
  ANY_NOTATION,
  DATE_ORDERS,
  firstNotation,
  LONG,
  type Traits,
  type ValueParser,
  WIDE_SHIFT,
} from "./parser.js";

const [DASH, COLON, POINT, SPACE, T, Z] = [0x2d, 0x3a, 0x2e, 0x20, 0x54, 0x5a];
const LONGEST_DATE = 64;
const MOST_REMEMBERED = 20_000;

/** A date's day number in each of the orders, where it has one. */
interface Readings {
  readonly days: readonly (number | undefined)[];
  readonly traits: Traits;
}

/** The options as they apply to one column. */
export interface DateSettings {
  readonly order?: keyof typeof DATE_ORDERS | undefined;
  readonly centuryFrom?: number | undefined;
  /** Whether digits finer than microseconds are dropped, rather than refused. */
  readonly truncates?: boolean;
}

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
  readonly #truncates: boolean;
  readonly #remembered = new Map<string, Readings>();
  readonly #monthStarts = (monthStarts ??= Int32Array.from(
    { length: (LAST_YEAR - FIRST_YEAR + 1) * 12 + 1 },
    (_, month) => daysFromCivil(FIRST_YEAR + Math.floor(month / 12), (month % 12) + 1, 1)!,
  ));

  constructor(isDeclared: boolean, { order, centuryFrom, truncates = false }: DateSettings) {
    this.#isDeclared = isDeclared;
    this.#centuryFrom = centuryFrom;
    this.#truncates = truncates;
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
    const time = hasTime ? microsOfDay(bytes, start + 10, end, this.#truncates) : 0;
    if (time < 0) return 0;
    this.value = days * MICROS_PER_DAY + time;
    return (this.#isDeclared ? time > 0 : hasTime)
      ? ANY_NOTATION | (ANY_NOTATION << WIDE_SHIFT)
      : ANY_NOTATION;
  }

  parseText(text: string, possible: number): Traits {
    if (text.length > LONGEST_DATE) return 0;
    const [date, time] = splitTime(this.#truncates ? toMicroseconds(text) : text);
    const sinceMidnight = time === "" ? 0 : (parseIsoDatetime(`1970-01-01${time}`) as number | undefined);
    const { days, traits } = this.#readingsOf(date);
    if (traits === 0 || sinceMidnight === undefined) return 0;
    const day = days[Math.log2(firstNotation(traits & possible || traits))]!;
    if (Math.abs(day + sinceMidnight / MICROS_PER_DAY) > MAX_DAYS) return 0;
    const micros = microsFromDays(day, sinceMidnight);
    this.value = Number(micros);
    if (typeof micros === "bigint") this.exact = micros;
    const isWide = this.#isDeclared ? sinceMidnight % MICROS_PER_DAY !== 0 : time !== "";
    return (
      traits | (isWide ? (traits & ANY_NOTATION) << WIDE_SHIFT : 0) | (typeof micros === "bigint" ? LONG : 0)
    );
  }

  /** A column has few dates, each many times, so they are remembered. */
  #readingsOf(date: string): Readings {
    const known = this.#remembered.get(date);
    if (known !== undefined) return known;
    const parts = dateParts(this.#isDeclared ? date.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3") : date);
    const days = parts.map((reading) => reading && parseIsoDate(isoDate(reading, this.#centuryFrom)));
    const fits = days.reduce<number>(
      (bits, day, order) => (day === undefined ? bits : bits | (1 << order)),
      0,
    );
    const readings = { days, traits: new Set([...days, undefined]).size > 2 ? fits | AMBIGUOUS : fits };
    if (this.#remembered.size === MOST_REMEMBERED) this.#remembered.clear();
    this.#remembered.set(date, readings);
    return readings;
  }
}

/** Far below zero unless both bytes are digits. */
export function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -1e6;
}

/** Reads `T09:30:00`, with a `Z` and up to six decimals, or nine if it `truncates`. Anything else gives -1. */
function microsOfDay(bytes: Uint8Array, start: number, end: number, truncates: boolean): number {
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
  if (bytes[start + 9] !== POINT || decimals < 1 || decimals > (truncates ? 9 : 6)) return -1;
  let fraction = 0;
  for (let at = start + 10; at < end; at++) {
    if ((bytes[at] - 48) >>> 0 > 9) return -1;
    fraction = fraction * 10 + bytes[at] - 48;
  }
  if (decimals > 6) return micros + Math.floor(fraction / POWERS_OF_TEN[decimals - 6]);
  return micros + fraction * POWERS_OF_TEN[6 - decimals];
}
