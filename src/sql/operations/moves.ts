import { zoneOf } from "../../core/dtype.js";
import type { Span } from "../../core/span.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import type { Interval } from "../../ops/parameter.js";
import { type Sql, sql } from "../sql.js";
import { and, type Arm, cases, cast, iff, NULL } from "../syntax.js";
import { EPOCH } from "../values/literals.js";
import type { Value } from "../values/value.js";
import { daysInMonth, MICROS } from "./calendar.js";
import {
  type Clock,
  compatible,
  firstReaching,
  isRepeated,
  isSkipped,
  isZoned,
  localMicros,
  localTime,
  readingsOf,
} from "./clocks.js";
import { floorDiv, floorMod } from "./exact.js";
import type { RowOperation, Translations } from "./operation.js";

const FIXED = {
  us: 1,
  ms: MICROS.milliseconds,
  s: MICROS.seconds,
  m: MICROS.minutes,
  h: MICROS.hours,
  d: MICROS.days,
  w: MICROS.weeks,
};
const MONTHS = { mo: 1, q: 3, y: 12 };
const SQL_UNITS: Partial<Record<Interval["unit"], string>> = {
  s: "second",
  m: "minute",
  h: "hour",
  d: "day",
  w: "week",
  mo: "month",
  q: "quarter",
  y: "year",
};

/** Weeks are counted from the first Monday of 1970. */
export const FIRST_MONDAY = 4 * MICROS_PER_DAY;

/** The months from January 1970 to a date or a local time. */
export function monthsOf(local: Sql, { dialect: { time }, share }: Clock): Sql {
  return share(sql`(${time.part("year", local)} - 1970) * 12 + ${time.part("month", local)} - 1`);
}

export function microsOfMonths(months: Sql, { dialect: { time, types }, share }: Clock): Sql {
  return share(sql`${types.daysOf(time.plusMonths(EPOCH, months, "date"))} * ${MICROS_PER_DAY}`);
}

/** The start of the interval that holds a time, or of a later one, in microseconds on the local clocks. */
function intervalStart(time: Value, { count, unit }: Interval, later: number, clock: Clock): Sql {
  const isFixed = unit in FIXED;
  const step = count * (isFixed ? FIXED[unit as keyof typeof FIXED] : MONTHS[unit as keyof typeof MONTHS]);
  if (!Number.isSafeInteger(step)) clock.refuse("the interval is too long");
  const ticks = isFixed ? localMicros(time, clock) : monthsOf(clock.share(localTime(time, clock)), clock);
  const sinceOrigin = unit === "w" ? sql`${ticks} - ${FIRST_MONDAY}` : ticks;
  const floor = step === 1 ? ticks : sql`${ticks} - ${floorMod(sinceOrigin, step)}`;
  const start = later === 0 ? floor : sql`${floor} + ${later * step}`;
  return isFixed ? clock.share(start) : microsOfMonths(start, clock);
}

/** A datetime, or the date that it falls on. */
export function timeOfMicros(micros: Sql, dtype: Value["dtype"], { dialect, share }: Clock): Sql {
  if (dtype !== "date") return dialect.time.fromMicros(micros);
  return dialect.time.plusDays(EPOCH, floorDiv(share(micros), MICROS_PER_DAY, dialect));
}

/** The same time on the clocks, on the day that `move` gives. A day that stays keeps its instant. */
function onAnotherDay(time: Value, move: (local: Sql) => Sql, clock: Clock): Sql {
  if (!isZoned(time.dtype, clock)) return move(time.sql);
  const { dialect, share } = clock;
  const local = share(localTime(time, clock));
  const moved = share(move(local));
  const instant = compatible(readingsOf(dialect.types.microsOf(moved), time.dtype, clock));
  return iff(sql`${moved} = ${local}`, time.sql, dialect.time.fromMicros(share(instant)));
}

function plusDays(time: Sql, days: Sql, { dtype }: Value, { dialect, share }: Clock): Sql {
  if (dtype === "date") return dialect.time.plusDays(time, days);
  return dialect.time.plusMicros(share(time), share(sql`CAST(${days} AS BIGINT) * ${MICROS_PER_DAY}`));
}

/** Months come first, then days, which keep the time on the clocks, and then smaller units pass exactly. */
export function offsetBy(
  time: Value,
  { months, weeks, days, micros }: Omit<Span, "text" | "steps">,
  clock: Clock,
): Sql {
  const isDate = time.dtype === "date";
  const allDays = weeks * 7 + days + (isDate ? micros / MICROS_PER_DAY : 0);
  const move = (local: Sql): Sql => {
    const inMonth =
      months === 0
        ? local
        : clock.dialect.time.plusMonths(local, sql`${months}`, isDate ? "date" : "datetime");
    return allDays === 0 ? inMonth : plusDays(inMonth, sql`${allDays}`, time, clock);
  };
  const moved = months === 0 && allDays === 0 ? time.sql : onAnotherDay(time, move, clock);
  return isDate || micros === 0
    ? moved
    : clock.dialect.time.plusMicros(moved, cast(sql`${micros}`, "BIGINT"));
}

function monthEdge(isEnd: boolean): RowOperation {
  return ([time], context) =>
    onAnotherDay(
      time,
      (local) => {
        const [year, month, day] = (["year", "month", "day"] as const).map((part) =>
          context.dialect.time.part(part, local),
        );
        return plusDays(local, sql`${isEnd ? daysInMonth(year, month) : 1} - ${day}`, time, context);
      },
      context,
    );
}

export const moves = {
  "dt.truncate"([time], context) {
    const { every } = context.options;
    const { startOf } = context.dialect.time;
    const unit = every.count === 1 ? SQL_UNITS[every.unit] : undefined;
    if (startOf !== undefined && unit !== undefined && !isZoned(time.dtype, context))
      return time.dtype === "date" ? cast(startOf(unit, time.sql), "DATE") : startOf(unit, time.sql);
    const start = intervalStart(time, every, 0, context);
    if (!isZoned(time.dtype, context)) return timeOfMicros(start, time.dtype, context);
    const { types } = context.dialect;
    const readings = readingsOf(start, time.dtype, context);
    const first = firstReaching(readings, time.dtype, context);
    // Of a start that the clocks repeat, days and longer take the first, and shorter intervals begin at both.
    if (every.unit in MONTHS || every.unit === "d" || every.unit === "w")
      return timeOfMicros(first, time.dtype, context);
    const isSecond = and(isRepeated(readings), sql`${readings.byNew} <= ${types.microsOf(time.sql)}`);
    return timeOfMicros(context.share(iff(isSecond, readings.byNew, first)), time.dtype, context);
  },
  "dt.round"([time], context) {
    if (isZoned(time.dtype, context))
      context.refuse("in a time zone, the length of an interval takes a search: use dt.truncate");
    const [start, next] = [0, 1].map((later) => intervalStart(time, context.options.every, later, context));
    const micros = localMicros(time, context);
    return timeOfMicros(
      context.share(iff(sql`${micros} - ${start} >= ${next} - ${micros}`, next, start)),
      time.dtype,
      context,
    );
  },
  "dt.offsetBy": ([time], context) => offsetBy(time, context.options.by, context),
  "dt.monthStart": monthEdge(false),
  "dt.monthEnd": monthEdge(true),
  "dt.convertTimeZone": ([time]) => time.sql,
  "dt.replaceTimeZone"([time], context) {
    const { dialect, dtype, options, fail } = context;
    // In its own zone, a repeated time already says which of the two it is.
    if (zoneOf(time.dtype) === options.zone && options.ambiguous === "raise") return time.sql;
    if (!isZoned(dtype, context)) return localTime(time, context);
    const readings = readingsOf(localMicros(time, context), dtype, context);
    const settle = (
      when: Sql,
      choice: typeof options.ambiguous,
      earliest: Sql,
      latest: Sql,
      verb: string,
    ): Arm => [
      when,
      { earliest, latest, null: NULL, raise: fail(`the clocks ${verb} a time`, "i64") }[choice],
    ];
    const { byOld, byNew } = readings;
    const arms = [
      settle(isRepeated(readings), options.ambiguous, byOld, byNew, "repeat"),
      settle(isSkipped(readings), options.nonExistent, byNew, byOld, "skip"),
    ];
    return dialect.time.fromMicros(context.share(cases(arms, compatible(readings))));
  },
} satisfies Translations;
