import { DATES, DATETIMES } from "../bounds.js";
import type { Integer } from "../scalar.js";
import { datetimeToText, dateToText, isoDate, isoDatetime } from "../text-forms.js";
import { MILLIS_PER_DAY, millisOfMicros, parseIsoDate, parseIsoDatetime } from "../time.js";
import type { KindDefinition } from "./definition.js";
import { helper } from "./recipe.js";

const GIVE_A_DATE = "; give a Date or ISO 8601 text";

/** Days since 1970. */
export const date: KindDefinition<"date"> = {
  storage: "int",
  bounds: () => DATES,
  parser: () => helper({ readDate }),
  hint: (value) => (Number.isNaN(millisOf(value)) ? GIVE_A_DATE : "; a Date must be at midnight UTC"),
  converter: (_, forms) => (forms.date === "text" ? helper({ isoDate }) : helper({ dateFromDays })),
  format: dateToText,
  heading: () => "date",
};

/** Microseconds since 1970 began in UTC. */
export const datetime: KindDefinition<"datetime"> = {
  storage: "int",
  bounds: () => DATETIMES,
  parser: () => helper({ readDatetime }),
  hint: () => GIVE_A_DATE,
  converter: (_, forms) => (forms.datetime === "text" ? helper({ isoDatetime }) : helper({ dateFromMicros })),
  // The fraction of a second has six digits, three or none.
  format: (micros: Integer) => datetimeToText(micros).replace(/(\.000)?000$/, ""),
  heading: () => "datetime[μs]",
};

export function readDate(value: unknown): number | undefined {
  if (typeof value === "string") return parseIsoDate(value);
  const millis = millisOf(value);
  const days = Math.floor(millis / MILLIS_PER_DAY);
  return days * MILLIS_PER_DAY === millis ? days : undefined;
}

export function readDatetime(value: unknown): Integer | undefined {
  if (typeof value === "string") return parseIsoDatetime(value);
  const millis = millisOf(value);
  if (Number.isNaN(millis)) return undefined;
  return Number.isSafeInteger(millis * 1000) ? millis * 1000 : BigInt(millis) * 1000n;
}

/** NaN for anything but a valid Date. */
function millisOf(value: unknown): number {
  return value instanceof Date ? value.getTime() : NaN;
}

export function dateFromDays(days: number): Date {
  return new Date(days * MILLIS_PER_DAY);
}

export function dateFromMicros(micros: Integer): Date {
  return new Date(millisOfMicros(micros));
}
