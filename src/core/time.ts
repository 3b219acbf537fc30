import { type Integer, toInteger } from "./scalar.js";

export const MILLIS_PER_DAY = 86_400_000;
export const MICROS_PER_DAY = 86_400_000_000;

/** Dates and datetimes span what a JavaScript `Date` can hold: this many days either side of 1970. */
export const MAX_DAYS = 100_000_000;

const ISO_8601 =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,6})0*)?)?(?:Z|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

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

export function microsFromMillis(millis: number): Integer {
  const micros = millis * 1000;
  return Number.isSafeInteger(micros) ? micros : BigInt(millis) * 1000n;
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
  const part = (index: number): number => Number(parts[index] ?? 0);
  const days = daysFromCivil(part(1), part(2), part(3));
  if (days === undefined || part(4) > 23 || part(5) > 59 || part(6) > 59) return undefined;
  if (part(9) > 23 || part(10) > 59) return undefined;
  const offsetMinutes = (parts[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  const seconds = (part(4) * 60 + part(5) - offsetMinutes) * 60 + part(6);
  const microsOfDay = seconds * 1e6 + Number((parts[7] ?? "").padEnd(6, "0"));
  if (Math.abs(days + microsOfDay / MICROS_PER_DAY) > MAX_DAYS) return undefined;
  return microsFromDays(days, microsOfDay);
}
