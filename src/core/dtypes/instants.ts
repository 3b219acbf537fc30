import { DATES, DATETIMES } from "../bounds.js";
import { isDate } from "../is-date.js";
import type { Integer } from "../scalar.js";
import { datetimeToText, dateToText, isoDate, isoDatetime } from "../text-forms.js";
import { MILLIS_PER_DAY, millisOfMicros, parseIsoDate, parseIsoDatetime } from "../time.js";
import { Zone } from "../zone.js";
import { parseZonedDatetime, zonedToText } from "../zoned-text.js";
import type { KindDefinition } from "./definition.js";
import { helper, madeFrom } from "./recipe.js";
import { type DtypeOfKind, zoneOf } from "./shapes.js";

const GIVE_A_DATE = "; give a Date or ISO 8601 text";

/** Days since 1970. */
export const date: KindDefinition<"date"> = {
  storage: "int",
  bounds: () => DATES,
  parser: () => helper({ readDate }),
  coerce: (value) => (isDate(value) && readDate(value) === undefined ? (localDayOf(value) ?? value) : value),
  hint: (value) => (Number.isNaN(millisOf(value)) ? GIVE_A_DATE : "; a Date must be at midnight UTC"),
  converter: (_, forms) => (forms.date === "text" ? helper({ isoDate }) : helper({ dateFromDays })),
  format: dateToText,
  heading: () => "date",
};

/** Microseconds since 1970 began in UTC, whatever the zone. */
export const datetime: KindDefinition<DtypeOfKind<"datetime">> = {
  storage: "int",
  bounds: () => DATETIMES,
  parser(dtype) {
    const zone = zoneOf(dtype);
    return zone === null ? helper({ readDatetime }) : madeFrom({ zonedParser }, zone);
  },
  coerce: (value) => value,
  hint: (value, dtype) =>
    zoneOf(dtype) !== null && readDatetime(value) !== undefined
      ? "; the clocks skip or repeat that time, so give its offset"
      : GIVE_A_DATE,
  converter: (_, forms) => (forms.datetime === "text" ? helper({ isoDatetime }) : helper({ dateFromMicros })),
  format(micros: Integer, dtype) {
    const zone = zoneOf(dtype);
    const text = zone === null ? datetimeToText(micros) : zonedToText(micros, Zone.named(zone));
    // The fraction of a second has six digits, three or none.
    return text.replace(/\.000000|(?<=\.\d{3})000/, "").replace(/(:\d\d(?:\.\d+)?)([+-])/, "$1 $2");
  },
  heading: (dtype) => (zoneOf(dtype) === null ? "datetime[μs]" : `datetime[μs, ${zoneOf(dtype)}]`),
};

export function readDate(value: unknown): number | undefined {
  // JSON writes a date as the instant of its midnight.
  if (typeof value === "string") return parseIsoDate(value.replace(/T00:00:00(\.000)?Z$/, ""));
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

/** As `readDatetime`, where text with no offset is the time on the clocks of a zone. */
export function zonedParser(zone: string): (value: unknown) => Integer | undefined {
  const rules = Zone.named(zone);
  return (value) => (typeof value === "string" ? parseZonedDatetime(value, rules) : readDatetime(value));
}

/** Drivers give a date as its midnight on the machine's own clock. */
function localDayOf(value: Date): Date | undefined {
  const start = new Date(value).setHours(0, 0, 0, 0);
  if (start !== value.getTime()) return undefined;
  return new Date(new Date(0).setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate()));
}

/** NaN for anything but a valid Date. */
function millisOf(value: unknown): number {
  return isDate(value) ? value.getTime() : NaN;
}

export function dateFromDays(days: number): Date {
  return new Date(days * MILLIS_PER_DAY);
}

export function dateFromMicros(micros: Integer): Date {
  return new Date(millisOfMicros(micros));
}
