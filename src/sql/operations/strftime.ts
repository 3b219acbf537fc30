import { zoneOf } from "../../core/dtype.js";
import { type FormatPiece, piecesOfFormat } from "../../core/strftime-format.js";
import type { Dialect, TimePart } from "../dialect.js";
import type { Context } from "../expressions/context.js";
import { atom, joined, raw, type Sql, sql } from "../sql.js";
import { cases, iff, onlyIf } from "../syntax.js";
import { textLiteral } from "../values/literals.js";
import { isPresent, type Value } from "../values/value.js";
import { MICROS } from "./calendar.js";
import { localMicros, localTime } from "./clocks.js";
import { floorDiv, floorMod } from "./exact.js";
import { asText } from "./numerals.js";
import type { Translations } from "./operation.js";

// Times as text. Each database's own formats differ from ours somewhere, so the text is put together from parts.

interface Moment {
  readonly dialect: Dialect;
  readonly zone: string;
  part(name: TimePart): Sql;
  /** In microseconds: since 1970 on the local clocks, and ahead of UTC. */
  local(): Sql;
  offset(): Sql;
}

type NameOf<Kind> = Extract<FormatPiece, { kind: Kind; name: string }>["name"];
type Field = readonly [read: (moment: Moment) => Sql, width: number, padding?: "_"];

const of =
  (name: TimePart) =>
  (moment: Moment): Sql =>
    moment.part(name);
const hourOfTwelve = ({ part }: Moment): Sql => sql`(${part("hour")} + 11) % 12 + 1`;

/** The days before the first such weekday are in week 0. */
const weekFrom =
  (first: number) =>
  ({ part, dialect }: Moment): Sql =>
    dialect.numbers.quotient(
      sql`${part("ordinalDay")} + 6 - (${part("weekday")} + ${7 - first}) % 7`,
      sql`7`,
    );

const FIELDS: Readonly<Record<NameOf<"number">, Field>> = {
  Y: [of("year"), 4],
  C: [({ part, dialect }) => floorDiv(part("year"), 100, dialect), 2],
  y: [({ part }) => floorMod(part("year"), 100), 2],
  G: [of("isoYear"), 4],
  g: [({ part }) => floorMod(part("isoYear"), 100), 2],
  q: [of("quarter"), 1],
  m: [of("month"), 2],
  V: [of("week"), 2],
  U: [weekFrom(7), 2],
  W: [weekFrom(1), 2],
  j: [of("ordinalDay"), 3],
  d: [of("day"), 2],
  e: [of("day"), 2, "_"],
  u: [of("weekday"), 1],
  w: [({ part }) => sql`${part("weekday")} % 7`, 1],
  H: [of("hour"), 2],
  k: [of("hour"), 2, "_"],
  I: [hourOfTwelve, 2],
  l: [hourOfTwelve, 2, "_"],
  M: [of("minute"), 2],
  S: [
    ({ local, dialect }) =>
      dialect.numbers.quotient(floorMod(local(), MICROS.minutes), sql`${MICROS.seconds}`),
    2,
  ],
  s: [({ local, offset, dialect }) => floorDiv(sql`${local()} - ${offset()}`, MICROS.seconds, dialect), 1],
};

const concat = (parts: readonly Sql[]): Sql => joined(parts.map(atom), " || ");

/** Of a number that has no more digits than that. */
function padded(number: Sql, width: number, dialect: Dialect, fill = "0"): Sql {
  return sql`lpad(${asText(number, dialect)}, ${width}, ${raw(`'${fill}'`)})`;
}

function writeNumber(name: NameOf<"number">, given: string, moment: Moment): Sql {
  const { dialect } = moment;
  const [read, width, usual = "0"] = FIELDS[name];
  const [number, padding] = [read(moment), given || usual];
  const plain = asText(number, dialect);
  if (padding === "-" || width === 1) return plain;
  const filled = padded(number, width, dialect, padding === "0" ? "0" : " ");
  if (!"YGC".includes(name)) return filled;
  if (padding !== "0" || name === "C") return iff(sql`length(${plain}) > ${width}`, plain, filled);
  return cases(
    [
      [sql`${number} BETWEEN 0 AND 9999`, filled],
      [sql`${number} BETWEEN -9999 AND 0`, sql`'-' || ${padded(sql`- ${number}`, 4, dialect)}`],
      [sql`${number} > 0`, sql`'+' || ${plain}`],
    ],
    plain,
  );
}

const MONTH_NAMES = "January February March April May June July August September October November December";
const DAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";

function named(names: string, name: TimePart, length?: number): (moment: Moment) => Sql {
  const list = names.split(" ").map((each) => each.slice(0, length));
  return ({ part, dialect }) =>
    sql`split_part(${raw(`'${list.join(" ")}'`)}, ' ', ${dialect.text.count(part(name))})`;
}

function fraction(digits: number, point = ""): (moment: Moment) => Sql {
  return ({ local, dialect }) => {
    const text = sql`rpad(${padded(floorMod(local(), MICROS.seconds), 6, dialect)}, ${digits}, '0')`;
    return point === "" ? text : sql`'.' || ${text}`;
  };
}

function offsetText(separator: string): (moment: Moment) => Sql {
  return ({ offset, dialect }) => {
    const count = (unit: number): Sql =>
      padded(sql`${dialect.numbers.quotient(sql`abs(${offset()})`, sql`${unit}`)} % 60`, 2, dialect);
    const colon = raw(`'${separator}'`);
    const seconds = iff(
      sql`${offset()} % ${MICROS.minutes} = 0`,
      sql`''`,
      concat([colon, count(MICROS.seconds)]),
    );
    return concat([
      iff(sql`${offset()} < 0`, sql`'-'`, sql`'+'`),
      count(MICROS.hours),
      colon,
      count(MICROS.minutes),
      seconds,
    ]);
  };
}

const WORDS: Readonly<Record<NameOf<"word">, (moment: Moment) => Sql>> = {
  b: named(MONTH_NAMES, "month", 3),
  h: named(MONTH_NAMES, "month", 3),
  B: named(MONTH_NAMES, "month"),
  a: named(DAY_NAMES, "weekday", 3),
  A: named(DAY_NAMES, "weekday"),
  p: ({ part }) => iff(sql`${part("hour")} < 12`, sql`'AM'`, sql`'PM'`),
  P: ({ part }) => iff(sql`${part("hour")} < 12`, sql`'am'`, sql`'pm'`),
  z: offsetText(""),
  ":z": offsetText(":"),
  Z: ({ zone, dialect }) => textLiteral(zone, dialect),
  f: fraction(9),
  "3f": fraction(3),
  "6f": fraction(6),
  "9f": fraction(9),
  ".f": (moment) =>
    cases(
      [
        [sql`${moment.local()} % ${MICROS.seconds} = 0`, sql`''`],
        [sql`${moment.local()} % ${MICROS.milliseconds} = 0`, fraction(3, ".")(moment)],
      ],
      fraction(6, ".")(moment),
    ),
  ".3f": fraction(3, "."),
  ".6f": fraction(6, "."),
  ".9f": fraction(9, "."),
};

export function formatTime(time: Value, format: string, context: Context): Sql {
  const { dialect, share } = context;
  const isDate = time.dtype === "date";
  const local = (): Sql => localMicros(time, context);
  const moment: Moment = {
    dialect,
    zone: zoneOf(time.dtype) ?? "UTC",
    part: (name) =>
      isDate && (name === "hour" || name === "minute")
        ? sql`0`
        : dialect.time.part(name, share(localTime(time, context))),
    local,
    offset: () =>
      zoneOf(time.dtype) === null ? sql`0` : share(sql`${local()} - ${dialect.types.microsOf(time.sql)}`),
  };
  const parts = piecesOfFormat(format).map((piece) => {
    if (piece.kind === "number") return writeNumber(piece.name, piece.padding, moment);
    return piece.kind === "word" ? WORDS[piece.name](moment) : textLiteral(piece.text, dialect);
  });
  return onlyIf(isPresent(time), asText(parts.length === 0 ? sql`''` : concat(parts), dialect));
}

/** ISO 8601: `-P1DT1H30M0.5S`. */
export function durationToText(micros: Sql, { dialect }: Context): Sql {
  const count = (unit: number, period?: number): Sql =>
    sql`abs(${dialect.numbers.quotient(period === undefined ? micros : sql`${micros} % ${period}`, sql`${unit}`)})`;
  const term = (amount: Sql, letter: string): Sql =>
    iff(sql`${amount} = 0`, sql`''`, concat([asText(amount, dialect), raw(`'${letter}'`)]));
  const digits = sql`rtrim(rtrim('.' || ${padded(count(1, MICROS.seconds), 6, dialect)}, '0'), '.')`;
  const text = concat([
    iff(sql`${micros} < 0`, sql`'-P'`, sql`'P'`),
    term(count(MICROS.days), "D"),
    iff(sql`${micros} % ${MICROS.days} = 0`, sql`''`, sql`'T'`),
    term(count(MICROS.hours, MICROS.days), "H"),
    term(count(MICROS.minutes, MICROS.hours), "M"),
    iff(
      sql`${micros} % ${MICROS.minutes} = 0`,
      sql`''`,
      concat([asText(count(MICROS.seconds, MICROS.minutes), dialect), digits, sql`'S'`]),
    ),
  ]);
  return iff(sql`${micros} = 0`, sql`'PT0S'`, text);
}

export const formatting = {
  "dt.strftime": ([time], context) => formatTime(time, context.options.format, context),
} satisfies Translations;
