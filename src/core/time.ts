import { type Integer, toInteger } from "./scalar.js";

export const MILLIS_PER_DAY = 86_400_000;
export const MICROS_PER_DAY = 86_400_000_000;

/** Dates and datetimes span what a JavaScript `Date` can hold: this many days either side of 1970. */
export const MAX_DAYS = 100_000_000;

const ISO_8601 =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,6})0*)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** Days since 1970 of a calendar date (January is 1), or undefined when there is no such date. */
export function daysFromCivil(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  const millis = date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? millis / MILLIS_PER_DAY : undefined;
}

/** Microseconds since 1970, exact however far the day is from it. */
export function microsFromDays(days: number, microsOfDay = 0): Integer {
  const midnight = days * MICROS_PER_DAY;
  if (Number.isSafeInteger(midnight) && Number.isSafeInteger(midnight + microsOfDay)) {
    return midnight + microsOfDay;
  }
  return toInteger(BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(microsOfDay));
}

/** Reads `2026-01-31` as days since 1970. */
export function parseIsoDate(text: string): number | undefined {
  const parts = ISO_8601.exec(text);
  return parts && parts[4] === undefined ? daysFromCivil(+parts[1], +parts[2], +parts[3]) : undefined;
}

/** Reads an ISO 8601 date or datetime as microseconds. Text with no offset is UTC. */
export function parseIsoDatetime(text: string): Integer | undefined {
  const parts = ISO_8601.exec(text);
  if (!parts) return undefined;
  return datetimeAt(
    daysFromCivil(+parts[1], +parts[2], +parts[3]),
    microsOfClock(parts[4], parts[5], parts[6], parts[7], parts[8]),
  );
}

/** The microseconds from midnight UTC to a time as it is written, or NaN when no clock shows it. */
export function microsOfClock(
  hour: string | number = 0,
  minute = "0",
  second = "0",
  fraction = "",
  offset = "Z",
): number {
  const offsetHours = +offset.slice(1, 3);
  const offsetMinutes = +offset.slice(3).replace(":", "");
  if (+hour > 23 || +minute > 59 || +second > 59 || offsetHours > 23 || offsetMinutes > 59) return NaN;
  const ahead = (offset[0] === "-" ? -1 : 1) * (offsetHours * 60 + offsetMinutes);
  return ((+hour * 60 + +minute - ahead) * 60 + +second) * 1e6 + +fraction.padEnd(6, "0");
}

/** The datetime of a day and a time, if both exist and it is within range. */
export function datetimeAt(days = NaN, micros: number): Integer | undefined {
  return Math.abs(days + micros / MICROS_PER_DAY) <= MAX_DAYS ? microsFromDays(days, micros) : undefined;
}

/** Rounded down, to the earlier instant. */
export function millisOfMicros(micros: Integer): number {
  if (typeof micros === "number") return Math.floor(micros / 1000);
  return Number(micros / 1000n) - Number(micros % 1000n < 0n);
}
