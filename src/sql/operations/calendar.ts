import { MAX_DAYS, MICROS_PER_DAY } from "../../core/time.js";
import type { Dialect, TimePart } from "../dialect.js";
import type { Context } from "../expressions/context.js";
import { joined, type Sql, sql } from "../sql.js";
import { and, cases, cast, iff, onlyIf, or } from "../syntax.js";
import { EPOCH, float } from "../values/literals.js";
import { isPresent, type Value } from "../values/value.js";
import { type Clock, localMicros, localTime, onlyInstant } from "./clocks.js";
import { floorDiv, floorMod, wideType } from "./exact.js";
import type { RowOperation, Translations } from "./operation.js";

export const MICROS = {
  weeks: 604_800e6,
  days: MICROS_PER_DAY,
  hours: 3600e6,
  minutes: 60e6,
  seconds: 1e6,
  milliseconds: 1e3,
  microseconds: 1,
} as const;

const part =
  (name: TimePart): RowOperation =>
  ([time], context) =>
    context.dialect.time.part(name, localTime(time, context));

/** How many whole `unit`s have passed since the last whole `period`. */
function ofClock(unit: number, period: number): RowOperation {
  return ([time], context) =>
    context.dialect.numbers.quotient(floorMod(localMicros(time, context), period), sql`${unit}`);
}

const totalOf =
  (unit: number): RowOperation =>
  ([duration], { dialect }) =>
    unit === 1 ? duration.sql : dialect.numbers.quotient(duration.sql, sql`${unit}`);

export function daysInMonth(year: Sql, month: Sql): Sql {
  const isLeap = and(sql`${year} % 4 = 0`, or(sql`${year} % 100 <> 0`, sql`${year} % 400 = 0`));
  const days = cases([
    [sql`${month} = 2`, iff(isLeap, sql`29`, sql`28`)],
    [sql`${month} IN (4, 6, 9, 11)`, sql`30`],
    [sql`${month} IS NOT NULL`, sql`31`],
  ]);
  return cast(days, "BIGINT");
}

const MOST_YEARS = Math.floor(MAX_DAYS / 365.2425);

/** Null where the parts make no date. */
export function dateOfParts([year, month, day]: readonly Sql[], { dialect: { time }, share }: Clock): Sql {
  const isDate = and(
    sql`${year} BETWEEN ${1970 - MOST_YEARS} AND ${1969 + MOST_YEARS}`,
    sql`${month} BETWEEN 1 AND 12`,
    sql`${day} BETWEEN 1 AND ${daysInMonth(year, month)}`,
  );
  const first = time.plusMonths(EPOCH, sql`(${year} - 1970) * 12 + ${month} - 1`, "date");
  return share(onlyIf(isDate, time.plusDays(first, sql`${day} - 1`)));
}

const CLOCK = [
  [MICROS.hours, 23],
  [MICROS.minutes, 59],
  [MICROS.seconds, 59],
  [1, 999_999],
];

/** In microseconds, or null where the parts make no time. Those after the day may be left out. */
export function microsOfParts(parts: readonly Sql[], clock: Clock): Sql {
  const midnight = sql`${clock.dialect.types.daysOf(dateOfParts(parts, clock))} * ${MICROS_PER_DAY}`;
  const ofDay = parts.slice(3);
  const isTime = ofDay.map((each, i) => sql`${each} BETWEEN 0 AND ${CLOCK[i][1]}`);
  const total = joined([midnight, ...ofDay.map((each, i) => sql`${each} * ${CLOCK[i][0]}`)], " + ");
  return clock.share(onlyIf(isTime.length === 0 ? null : and(...isTime), total));
}

function madeOf(parts: readonly Value[], result: Sql, noun: string, { fail }: Context): Sql {
  const areThere = parts.some(({ isNullable }) => isNullable) ? and(...parts.map(isPresent)) : null;
  return sql`coalesce(${result}, ${onlyIf(areThere, fail(`the parts make no ${noun}`))})`;
}

/** The fraction of a float goes to the nearest microsecond. */
function unitsOf({ sql: count, dtype }: Value, unit: number, dialect: Dialect, fail: Context["fail"]): Sql {
  const { numbers } = dialect;
  const times = (whole: Sql): Sql => sql`CAST(${whole} AS DECIMAL(19, 0)) * ${unit}`;
  if (dtype !== "f64") return times(count);
  const whole = numbers.truncate(count);
  const rest = cast(numbers.roundHalfEven(sql`(${count} - ${whole}) * ${float(unit, dialect)}`), "BIGINT");
  return cases([
    [sql`abs(${count}) < ${float(2 ** 63, dialect)}`, sql`${times(cast(whole, "BIGINT"))} + ${rest}`],
    [sql`${count} IS NOT NULL`, fail("the parts make no duration")],
  ]);
}

export const calendar = {
  "dt.year": part("year"),
  "dt.isoYear": part("isoYear"),
  "dt.quarter": part("quarter"),
  "dt.month": part("month"),
  "dt.week": part("week"),
  "dt.ordinalDay": part("ordinalDay"),
  "dt.day": part("day"),
  "dt.weekday": part("weekday"),
  "dt.daysInMonth"([time], context) {
    const local = context.share(localTime(time, context));
    return daysInMonth(context.dialect.time.part("year", local), context.dialect.time.part("month", local));
  },
  "dt.hour": part("hour"),
  "dt.minute": part("minute"),
  "dt.second": ofClock(MICROS.seconds, MICROS.minutes),
  "dt.millisecond": ofClock(MICROS.milliseconds, MICROS.seconds),
  "dt.microsecond": ofClock(1, MICROS.seconds),
  "dt.date": ([time], context) => cast(localTime(time, context), "DATE"),
  "dt.epoch"([time], { dialect, options, share }) {
    const unit = { us: 1, ms: MICROS.milliseconds, s: MICROS.seconds, d: MICROS.days }[options.unit];
    if (time.dtype === "date") return sql`${dialect.types.daysOf(time.sql)} * ${MICROS.days / unit}`;
    return floorDiv(share(dialect.types.microsOf(time.sql)), unit, dialect);
  },
  "dt.totalDays": totalOf(MICROS.days),
  "dt.totalHours": totalOf(MICROS.hours),
  "dt.totalMinutes": totalOf(MICROS.minutes),
  "dt.totalSeconds": totalOf(MICROS.seconds),
  "dt.totalMilliseconds": totalOf(MICROS.milliseconds),
  "dt.totalMicroseconds": totalOf(1),

  date: (parts, context) =>
    madeOf(
      parts,
      dateOfParts(
        parts.map((each) => each.sql),
        context,
      ),
      "date",
      context,
    ),
  datetime(parts, context) {
    const instant = onlyInstant(
      microsOfParts(
        parts.map((each) => each.sql),
        context,
      ),
      context.dtype,
      context,
    );
    return madeOf(parts, context.dialect.time.fromMicros(instant), "datetime", context);
  },
  duration(counts, { dialect, options, fail }) {
    const terms = counts.map((count, i) =>
      unitsOf(count, MICROS[options.names[i] as keyof typeof MICROS], dialect, fail),
    );
    const total = cast(
      terms.map((term) => cast(term, wideType(0))).reduce((sum, term) => sql`${sum} + ${term}`),
      "BIGINT",
    );
    return onlyIf(counts.some(({ isNullable }) => isNullable) ? and(...counts.map(isPresent)) : null, total);
  },
} satisfies Translations;
