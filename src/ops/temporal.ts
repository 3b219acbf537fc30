import { dayOfMonth, monthOf, yearOf } from "../core/calendar.js";
import type { Integer } from "../core/scalar.js";
import { MICROS_PER_DAY } from "../core/time.js";
import { calling, helped, madeBy, partial } from "./common.js";
import { byKind, type Implement, type Implementation, rowwise } from "./define.js";
import { daysOf, microsOfDay, weekdayOf } from "./helpers/time.js";
import { dateTruncator, datetimeTruncator, longestMicros } from "./helpers/truncate.js";
import { between, type Bounds, clamp, DATES, quotientBounds } from "./integers/bounds.js";
import { type Interval, required } from "./rule.js";
import { type Code, js } from "./template/code.js";
import { functionOf, type Helper } from "./template/writer.js";

const CALENDAR = { operands: 1, returns: { date: "i64", datetime: "i64" }, nulls: "any" } as const;
const CLOCK = { ...CALENDAR, returns: { datetime: "i64" } } as const;

export const DATE_OF_DATETIME = {
  evaluate: daysOf,
  emit: (w, [{ code, form }]): Code =>
    form === "bigint" ? w.call({ daysOf }, code) : js`Math.floor(${code} / ${MICROS_PER_DAY}) | 0`,
  bounds: ([micros]) => clamp(quotientBounds(micros, between(MICROS_PER_DAY, MICROS_PER_DAY)), DATES),
} satisfies Implementation;

/** A part of the date, of a date or a datetime. */
function calendar(helper: Helper<(days: number) => number>, bounds: (days: Bounds) => Bounds): Implement {
  const part = functionOf(helper);
  return byKind({
    date: { ...helped(helper), bounds: ([days]) => bounds(days) },
    other: {
      evaluate: (micros: Integer) => part(daysOf(micros)),
      emit: (w, operands) => w.call(helper, DATE_OF_DATETIME.emit(w, operands)),
      bounds: (operands) => bounds(DATE_OF_DATETIME.bounds(operands)),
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

function truncate(truncator: Helper<typeof dateTruncator>, microsPerUnit: number): Implement {
  return partial("truncating {} gives a time before the earliest", {
    ...calling(madeBy(truncator, "every")),
    bounds: ([{ min, max }], { options }) =>
      between(min - Math.ceil(longestMicros(options.every as Interval) / microsPerUnit), max),
  });
}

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
      parameters: [required("every", "interval")],
    },
    byKind({ date: truncate({ dateTruncator }, MICROS_PER_DAY), other: truncate({ datetimeTruncator }, 1) }),
  ),
};
