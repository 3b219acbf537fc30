import type { Integer } from "../../core/scalar.js";
import { datetimeAt, daysFromCivil, MICROS_PER_DAY, microsOfClock } from "../../core/time.js";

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

function parser(pattern: string, combine: typeof datetimeAt): TimeParser {
  const regExp = new RegExp(pattern, "i");
  return (text) => {
    const parts: Parts | undefined = regExp.exec(text)?.groups;
    if (parts === undefined) return undefined;
    const { H, I, p, M, S, f, z } = parts;
    const hour = I === undefined ? H : (+I % 12) + (p!.toLowerCase() === "p" ? 12 : 0);
    return combine(daysOfParts(parts), microsOfClock(hour, M, S, f, z));
  };
}

/** Reads text by the pattern of a format. A time with no offset is UTC. */
export function datetimeParser(pattern: string): TimeParser {
  return parser(pattern, datetimeAt);
}

/** As `datetimeParser`. A format may hold a time of day, which is then dropped. */
export function dateParser(pattern: string): TimeParser {
  return parser(pattern, (days = NaN, micros) => {
    const date = days + Math.floor(micros / MICROS_PER_DAY);
    return Number.isNaN(date) ? undefined : date;
  });
}
