import { dayOfMonth, monthOf, yearOf } from "../core/calendar.js";
import type { Integer } from "../core/scalar.js";
import { MICROS_PER_DAY } from "../core/time.js";
import { calling, partial } from "./common.js";
import { byKind, type Implement, type Implementation, rowwise } from "./define.js";
import { daysOf, microsOfDay, weekdayOf } from "./helpers/time.js";
import { dateTruncator, datetimeTruncator, longestMicros } from "./helpers/truncate.js";
import { between, type Bounds, clamp, DATES, quotientBounds } from "./integers/bounds.js";
import type { Interval } from "./rule.js";
import { type Code, js } from "./template/code.js";
import type { Value } from "./template/value.js";
import { functionOf, type Helper, type Writer } from "./template/writer.js";

const CALENDAR = { operands: 1, returns: { date: "i64", datetime: "i64" }, nulls: "any" } as const;
const CLOCK = { ...CALENDAR, returns: { datetime: "i64" } } as const;

export function emitDays(w: Writer, micros: Value): Code {
  return micros.form === "bigint"
    ? w.call({ daysOf }, micros.code)
    : js`Math.floor(${micros.code} / ${MICROS_PER_DAY}) | 0`;
}

export function boundsOfDays(micros: Bounds): Bounds {
  return clamp(quotientBounds(micros, between(MICROS_PER_DAY, MICROS_PER_DAY)), DATES);
}

/** A part of the date, of a date or a datetime. */
function calendar(helper: Helper<(days: number) => number>, bounds: (days: Bounds) => Bounds): Implement {
  const part = functionOf(helper);
  return byKind({
    date: {
      evaluate: part,
      emit: (w, [days]) => w.call(helper, days.code),
      bounds: ([days]) => bounds(days),
    },
    other: {
      evaluate: (micros: Integer) => part(daysOf(micros)),
      emit: (w, [micros]) => w.call(helper, emitDays(w, micros)),
      bounds: ([micros]) => bounds(boundsOfDays(micros)),
    },
  });
}

/** A part of the time of day, which counts `micros` at a time and starts again at `count`. */
function clock(micros: number, count: number): Implementation {
  return {
    evaluate: (time: Integer) => Math.floor(microsOfDay(time) / micros) % count,
    emit: (w, [time]) => js`((${w.call({ microsOfDay }, time.code)} / ${micros}) >>> 0) % ${count}`,
    bounds: () => between(0, count - 1),
  };
}

function truncate(helper: Helper<typeof datetimeTruncator>, microsPerUnit: number): Implement {
  return partial({
    problem: "truncating {} gives a time before the earliest",
    prepare: ({ options }) => functionOf(helper)(options.every as Interval),
    emit: calling((w, time) => js`${w.hoist(w.call(helper, w.option("every")))}(${time})`),
    bounds: ([{ min, max }], { options }) =>
      between(min - Math.ceil(longestMicros(options.every as Interval) / microsPerUnit), max),
  });
}

const TRUNCATE_DATE = truncate({ dateTruncator }, MICROS_PER_DAY);
const TRUNCATE_DATETIME = truncate({ datetimeTruncator }, 1);

export const temporal = {
  "dt.year": rowwise(
    CALENDAR,
    calendar({ yearOf }, ({ min, max }) => between(yearOf(min), yearOf(max))),
  ),
  "dt.month": rowwise(
    CALENDAR,
    calendar({ monthOf }, () => between(1, 12)),
  ),
  "dt.day": rowwise(
    CALENDAR,
    calendar({ dayOfMonth }, () => between(1, 31)),
  ),
  "dt.weekday": rowwise(
    CALENDAR,
    calendar({ weekdayOf }, () => between(1, 7)),
  ),
  "dt.hour": rowwise(CLOCK, clock(3600e6, 24)),
  "dt.minute": rowwise(CLOCK, clock(60e6, 60)),
  "dt.second": rowwise(CLOCK, clock(1e6, 60)),
  "dt.truncate": rowwise(
    {
      ...CALENDAR,
      returns: { date: "same", datetime: "same" },
      parameters: [{ name: "every", accepts: "interval" }],
    },
    (call) => (call.dtype === "date" ? TRUNCATE_DATE : TRUNCATE_DATETIME)(call),
  ),
};
