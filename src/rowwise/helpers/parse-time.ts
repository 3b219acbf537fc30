import type { Integer } from "../../core/scalar.js";
import {
  datetimeAt,
  daysFromCivil,
  MICROS_PER_DAY,
  microsOfClock,
  parseIsoDatetime,
} from "../../core/time.js";

type TimeParser = (text: string) => Integer | undefined;

/** What the specifiers of a format read, each under its own letter. */
type Parts = Partial<Record<string, string>>;

const MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

function daysOfParts({ Y, y = "", m = "1", b, d = "1", j }: Parts): number | undefined {
  const year = Y === undefined ? +y + (+y < 70 ? 2000 : 1900) : +Y;
  if (j === undefined)
    return daysFromCivil(
      year,
      b === undefined ? +m : MONTHS.indexOf(b.slice(0, 3).toLowerCase()) / 3 + 1,
      +d,
    );
  const days = daysFromCivil(year, 1, 1)! + +j - 1;
  return +j >= 1 && days <= daysFromCivil(year, 12, 31)! ? days : undefined;
}

/** `3/14/26` is not in the year 26. */
const hasShortYear = ({ Y }: Parts): boolean => Y !== undefined && Y.length < 4;
const hasSubMicroseconds = ({ f = "" }: Parts): boolean => /[1-9]/.test(f.slice(6));

function parser(pattern: string, truncates: boolean, combine: typeof datetimeAt): TimeParser {
  const regExp = new RegExp(pattern, "i");
  return (text) => {
    const parts: Parts | undefined = regExp.exec(text)?.groups;
    if (parts === undefined || hasShortYear(parts) || (!truncates && hasSubMicroseconds(parts)))
      return undefined;
    const { H, I, p, M, S, f, z } = parts;
    const hour = I === undefined ? H : (+I % 12) + (p!.toLowerCase() === "p" ? 12 : 0);
    return combine(daysOfParts(parts), microsOfClock(hour, M, S, f?.slice(0, 6), z));
  };
}

/** Reads text by the pattern of a format. A time with no offset is UTC. */
export function datetimeParser(pattern: string, subMicroseconds?: string): TimeParser {
  return parser(pattern, subMicroseconds === "truncate", datetimeAt);
}

/** As `datetimeParser`. A format may hold a time of day, which is then dropped. */
export function dateParser(pattern: string): TimeParser {
  return parser(pattern, true, (days = NaN, micros) => {
    const date = days + Math.floor(micros / MICROS_PER_DAY);
    return Number.isNaN(date) ? undefined : date;
  });
}

const TOO_PRECISE = '; a datetime holds microseconds: pass { subMicroseconds: "truncate" } to drop the rest';

/** Why text that nearly fits the pattern of a format was refused. */
export function formatHinter(pattern: string): (text: string) => string {
  const regExp = new RegExp(pattern, "i");
  return (text) => {
    const parts: Parts = regExp.exec(text)?.groups ?? {};
    if (hasShortYear(parts)) return "; %Y is a year of four digits, and %y one of two";
    return hasSubMicroseconds(parts) ? TOO_PRECISE : "";
  };
}

/** Reads ISO 8601, less any digits past the microseconds. */
export function parseTruncatedDatetime(text: string): Integer | undefined {
  return parseIsoDatetime(withoutSubMicroseconds(text));
}

export function withoutSubMicroseconds(text: string): string {
  return text.replace(/([.,]\d{6})\d+/, "$1");
}

/** Why text that is nearly ISO 8601 was refused. */
export function isoHint(text: string): string {
  return parseTruncatedDatetime(text) === undefined ? "" : TOO_PRECISE;
}
