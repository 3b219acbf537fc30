import { SchemaError } from "../../core/errors.js";
import type { Integer } from "../../core/scalar.js";
import { daysFromCivil, microsFromDays, parseIsoDate, parseIsoDatetime } from "../../core/time.js";
import { daysOf } from "./time.js";

type TimeParser = (text: string) => Integer | undefined;

/** What the specifiers of a format read, each under its own letter. */
type Parts = Partial<Record<string, string>>;

const MONTH_NAMES =
  "jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?";
const DAY_NAMES =
  "mon(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|fri(?:day)?|sat(?:urday)?|sun(?:day)?";

/** Each pattern has one group, which is kept under the letter. */
const SPECIFIERS: Readonly<Record<string, readonly [letter: string, pattern: string]>> = {
  Y: ["Y", "(\\d{1,4}|[+-]\\d{4,5})"],
  y: ["y", "(\\d\\d)"],
  m: ["m", "(\\d\\d?)"],
  b: ["b", `(${MONTH_NAMES})`],
  d: ["d", " ?(\\d\\d?)"],
  j: ["j", "(\\d{1,3})"],
  a: ["a", `(${DAY_NAMES})`],
  H: ["H", " ?(\\d\\d?)"],
  I: ["I", " ?(0?[1-9]|1[0-2])"],
  p: ["p", "([ap])m"],
  M: ["M", "(\\d\\d?)"],
  S: ["S", "(\\d\\d?)"],
  f: ["f", "(\\d{1,6})0*"],
  ".f": ["f", "(?:\\.(\\d{1,6})0*)?"],
  z: ["z", "(z|[+-](?:[01]\\d|2[0-3])(?::?[0-5]\\d)?)"],
  "%": ["%", "(%)"],
};
const SYNONYMS: Parts = { B: "b", h: "b", e: "d", A: "a", k: "H", l: "I" };
const SHORTHANDS: Parts = { F: "%Y-%m-%d", T: "%H:%M:%S", R: "%H:%M", D: "%m/%d/%y" };

/** A strftime format as a function from text to its parts. */
function partsReader(format: string): (text: string) => Parts | undefined {
  const letters: string[] = [];
  const source = format
    .replace(/%(.)/g, (whole, letter: string) => SHORTHANDS[letter] ?? whole)
    .replace(/%[-_:]?(\.?)\d?(.?)|[$()*+.?[\\\]^{|}]/gs, (whole, dot?: string, letter = "") => {
      if (dot === undefined) return `\\${whole}`;
      const specifier = SPECIFIERS[dot + (SYNONYMS[letter] ?? letter)];
      if (!specifier) throw new SchemaError(`the format '${format}' has the unknown specifier '${whole}'`);
      letters.push(specifier[0]);
      return specifier[1];
    });
  if (!letters.includes("Y") && !letters.includes("y")) {
    throw new SchemaError(`the format '${format}' needs a year: %Y or %y`);
  }
  if (letters.includes("I") !== letters.includes("p")) {
    throw new SchemaError(`the format '${format}' needs %I and %p together`);
  }
  const regExp = new RegExp(`^${source}$`, "i");
  return (text) => {
    const groups = regExp.exec(text);
    if (groups === null) return undefined;
    const parts: Parts = {};
    letters.forEach((letter, i) => (parts[letter] = groups[i + 1]));
    return parts;
  };
}

function daysOfParts({ Y, y = "", m = "1", b, d = "1", j }: Parts): number | undefined {
  const year = Y === undefined ? +y + (+y < 70 ? 2000 : 1900) : +Y;
  if (j !== undefined) {
    const days = daysFromCivil(year, 1, 1)! + +j - 1;
    return +j >= 1 && days <= daysFromCivil(year, 12, 31)! ? days : undefined;
  }
  const month =
    b === undefined
      ? +m
      : "janfebmaraprmayjunjulaugsepoctnovdec".indexOf(b.slice(0, 3).toLowerCase()) / 3 + 1;
  return daysFromCivil(year, month, +d);
}

function microsOfParts({ H = "0", I, p, M = "0", S = "0", f = "", z = "z" }: Parts): number | undefined {
  const hour = I === undefined ? +H : (+I % 12) + (p!.toLowerCase() === "p" ? 12 : 0);
  if (hour > 23 || +M > 59 || +S > 59) return undefined;
  const offset = +z.slice(1, 3) * 60 + +z.slice(3).replace(":", "");
  const minutes = hour * 60 + +M - (z[0] === "-" ? -offset : offset);
  return (minutes * 60 + +S) * 1e6 + +f.padEnd(6, "0");
}

/** Reads a strftime format, or ISO 8601 without one. A time with no offset is UTC. */
export function datetimeParser(format: string | null): TimeParser {
  if (format === null) return parseIsoDatetime;
  const read = partsReader(format);
  return (text) => {
    const parts = read(text);
    const [days, micros] = parts === undefined ? [] : [daysOfParts(parts), microsOfParts(parts)];
    return days === undefined || micros === undefined ? undefined : microsFromDays(days, micros);
  };
}

/** As `datetimeParser`. A format may hold a time of day, which is then dropped. */
export function dateParser(format: string | null): TimeParser {
  if (format === null) return parseIsoDate;
  const parse = datetimeParser(format);
  return (text) => {
    const micros = parse(text);
    return micros === undefined ? undefined : daysOf(micros);
  };
}
