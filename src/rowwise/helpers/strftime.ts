import { dayOfMonth, monthOf, yearOf } from "../../core/calendar.js";
import { type Dtype, zoneOf } from "../../core/dtypes/shapes.js";
import { SchemaError } from "../../core/errors.js";
import type { Integer } from "../../core/scalar.js";
import { microsOfSecond, SECONDS_PER_DAY, secondsOf } from "../../core/seconds.js";
import { type FormatPiece, formatProblem, piecesOfFormat } from "../../core/strftime-format.js";
import { offsetToText, yearToText } from "../../core/zoned-text.js";
import { isoWeekOf, isoYearOf, ordinalDayOf, quarterOf } from "./calendar-parts.js";
import { weekdayOf } from "./time.js";
import { clocksOf } from "./zoned.js";

/** A local time. One object serves every row. */
interface Moment {
  days: number;
  secondOfDay: number;
  microsecond: number;
  offset: number;
  readonly zone: string;
}

type Write = (moment: Moment) => string;
type NameOf<Kind> = Extract<FormatPiece, { kind: Kind; name: string }>["name"];
type Field = readonly [read: (moment: Moment) => number, width: number, padding?: "_"];

const MONTH_NAMES = "January February March April May June July August September October November December";
const DAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";

const lastTwoDigits = (year: number): number => ((year % 100) + 100) % 100;
const hour = ({ secondOfDay }: Moment): number => (secondOfDay / 3600) | 0;
const hourOfTwelve = (moment: Moment): number => hour(moment) % 12 || 12;

/** The days before the first such weekday are in week 0. */
function weekFrom(firstWeekday: number, days: number): number {
  return ((ordinalDayOf(days) + 6 - ((weekdayOf(days) + 7 - firstWeekday) % 7)) / 7) | 0;
}

const FIELDS: Readonly<Record<NameOf<"number">, Field>> = {
  Y: [({ days }) => yearOf(days), 4],
  C: [({ days }) => Math.floor(yearOf(days) / 100), 2],
  y: [({ days }) => lastTwoDigits(yearOf(days)), 2],
  G: [({ days }) => isoYearOf(days), 4],
  g: [({ days }) => lastTwoDigits(isoYearOf(days)), 2],
  q: [({ days }) => quarterOf(days), 1],
  m: [({ days }) => monthOf(days), 2],
  V: [({ days }) => isoWeekOf(days), 2],
  U: [({ days }) => weekFrom(7, days), 2],
  W: [({ days }) => weekFrom(1, days), 2],
  j: [({ days }) => ordinalDayOf(days), 3],
  d: [({ days }) => dayOfMonth(days), 2],
  e: [({ days }) => dayOfMonth(days), 2, "_"],
  u: [({ days }) => weekdayOf(days), 1],
  w: [({ days }) => weekdayOf(days) % 7, 1],
  H: [hour, 2],
  k: [hour, 2, "_"],
  I: [hourOfTwelve, 2],
  l: [hourOfTwelve, 2, "_"],
  M: [({ secondOfDay }) => ((secondOfDay / 60) | 0) % 60, 2],
  S: [({ secondOfDay }) => secondOfDay % 60, 2],
  s: [({ days, secondOfDay, offset }) => days * SECONDS_PER_DAY + secondOfDay - offset, 1],
};

function numberWriter(name: NameOf<"number">, given: string): Write {
  const [read, width, usual = "0"] = FIELDS[name];
  const padding = given || usual;
  if (padding === "-") return (moment) => String(read(moment));
  if (padding === "0" && (name === "Y" || name === "G")) return (moment) => yearToText(read(moment));
  const fill = padding === "0" ? "0" : " ";
  return (moment) => String(read(moment)).padStart(width, fill);
}

function named(names: string, part: (days: number) => number, length?: number): Write {
  const list = names.split(" ").map((name) => name.slice(0, length));
  return ({ days }) => list[part(days) - 1];
}

function fraction(digits: number, point = ""): Write {
  return ({ microsecond }) => point + `${String(microsecond).padStart(6, "0")}000`.slice(0, digits);
}

/** Six digits, three or none. */
function shortestFraction(): Write {
  const [millis, micros] = [fraction(3, "."), fraction(6, ".")];
  return (moment) =>
    moment.microsecond === 0 ? "" : (moment.microsecond % 1000 === 0 ? millis : micros)(moment);
}

const WORD_WRITERS: Readonly<Record<NameOf<"word">, () => Write>> = {
  b: () => named(MONTH_NAMES, monthOf, 3),
  h: () => named(MONTH_NAMES, monthOf, 3),
  B: () => named(MONTH_NAMES, monthOf),
  a: () => named(DAY_NAMES, weekdayOf, 3),
  A: () => named(DAY_NAMES, weekdayOf),
  p: () => (moment) => (hour(moment) < 12 ? "AM" : "PM"),
  P: () => (moment) => (hour(moment) < 12 ? "am" : "pm"),
  z: () => (moment) => offsetToText(moment.offset).replaceAll(":", ""),
  ":z": () => (moment) => offsetToText(moment.offset),
  Z: () => (moment) => moment.zone,
  f: () => fraction(9),
  "3f": () => fraction(3),
  "6f": () => fraction(6),
  "9f": () => fraction(9),
  ".f": shortestFraction,
  ".3f": () => fraction(3, "."),
  ".6f": () => fraction(6, "."),
  ".9f": () => fraction(9, "."),
};

function formatter(format: string): Write {
  const writers = piecesOfFormat(format).map((piece): Write => {
    switch (piece.kind) {
      case "text":
        return () => piece.text;
      case "number":
        return numberWriter(piece.name, piece.padding);
      case "word":
        return WORD_WRITERS[piece.name]();
      case "unknown":
        throw new SchemaError(`dt.strftime: ${formatProblem(format)}`);
    }
  });
  return (moment) => {
    let text = "";
    for (const write of writers) text += write(moment);
    return text;
  };
}

const midnightIn = (zone: string): Moment => ({ days: 0, secondOfDay: 0, microsecond: 0, offset: 0, zone });

/** A date is written as its midnight in UTC. */
export function dateFormatter(format: string): (days: Integer) => string {
  const [write, moment] = [formatter(format), midnightIn("UTC")];
  return (days) => {
    moment.days = days as number;
    return write(moment);
  };
}

function clockFormatter(
  format: string,
  zone: string,
  offsetAt: (seconds: number) => number,
): (micros: Integer) => string {
  const [write, moment] = [formatter(format), midnightIn(zone)];
  return (micros) => {
    const seconds = secondsOf(micros);
    moment.offset = offsetAt(seconds);
    moment.days = Math.floor((seconds + moment.offset) / SECONDS_PER_DAY) | 0;
    moment.secondOfDay = (seconds + moment.offset - moment.days * SECONDS_PER_DAY) | 0;
    moment.microsecond = microsOfSecond(micros);
    return write(moment);
  };
}

export function datetimeFormatter(format: string): (micros: Integer) => string {
  return clockFormatter(format, "UTC", () => 0);
}

export function zonedFormatter(format: string, dtype: Dtype): (micros: Integer) => string {
  const zone = clocksOf(dtype);
  return clockFormatter(format, zoneOf(dtype)!, (seconds) => zone.offsetAt(seconds));
}
