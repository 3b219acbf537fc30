import { between, type Bounds, clamp, DATES, quotientBounds } from "../core/bounds.js";
import { dayOfMonth, monthOf, yearOf } from "../core/calendar.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { Integer } from "../core/scalar.js";
import { MICROS_PER_DAY } from "../core/time.js";
import type { Interval, Options } from "../ops/parameter.js";
import { calling, helped, madeBy, partial } from "./common.js";
import type { Choice, Implement, Implementation, Implementations } from "./define.js";
import { daysOf, microsOfDay, weekdayOf } from "./helpers/time.js";
import { datetimeTruncator, dateTruncator, longestMicros } from "./helpers/truncate.js";
import { type Code, js } from "./template/code.js";
import { functionOf, type Helper } from "./template/writer.js";

export const DATE_OF_DATETIME = {
  evaluate: daysOf,
  emit: (w, [{ code, form }]): Code =>
    form === "bigint" ? w.call({ daysOf }, code) : js`Math.floor(${code} / ${MICROS_PER_DAY}) | 0`,
  bounds: ([micros]) => clamp(quotientBounds(micros, between(MICROS_PER_DAY, MICROS_PER_DAY)), DATES),
} satisfies Implementation;

/** A part of the date, of a date or a datetime. */
function calendar(
  helper: Helper<(days: number) => number>,
  bounds: (days: Bounds) => Bounds,
): Choice<Options, KindsIn<"instant">> {
  const part = functionOf(helper);
  return {
    byKind: {
      date: { ...helped(helper), bounds: ([days]) => bounds(days) },
      datetime: {
        evaluate: (micros: Integer) => part(daysOf(micros)),
        emit: (w, operands) => w.call(helper, DATE_OF_DATETIME.emit(w, operands)),
        bounds: (operands) => bounds(DATE_OF_DATETIME.bounds(operands)),
      },
    },
  };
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
  "dt.year": calendar({ yearOf }, ({ min, max }) => between(yearOf(min), yearOf(max))),
  "dt.month": calendar({ monthOf }, () => between(1, 12)),
  "dt.day": calendar({ dayOfMonth }, () => between(1, 31)),
  "dt.weekday": calendar({ weekdayOf }, () => between(1, 7)),
  "dt.hour": clock(3600e6, 24),
  "dt.minute": clock(60e6, 60),
  "dt.second": clock(1e6, 60),
  "dt.truncate": {
    byKind: {
      date: truncate({ dateTruncator }, MICROS_PER_DAY),
      datetime: truncate({ datetimeTruncator }, 1),
    },
  },
} satisfies Implementations;
