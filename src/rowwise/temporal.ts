import { between, type Bounds, clamp, DATES, quotientBounds } from "../core/bounds.js";
import { dayOfMonth, monthOf, yearOf } from "../core/calendar.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { Integer } from "../core/scalar.js";
import { MICROS_PER_DAY } from "../core/time.js";
import type { OptionsOf } from "../ops/table.js";
import { callsHelperUnguarded } from "./common.js";
import type { Choice, Implement, Implementation, Implementations } from "./define.js";
import { daysOf, microsOfDay, weekdayOf } from "./helpers/time.js";
import { datetimeTruncator, dateTruncator, longestMicros } from "./helpers/truncate.js";
import type { Code } from "./template/code.js";
import { failsWithoutResult } from "./no-result.js";
import { functionMadeBy, type ScalarFunction } from "./scalar-function.js";
import * as js from "./template/js.js";
import { functionOf, type Helper } from "./template/writer.js";

export const DATE_OF_DATETIME = {
  evaluate: daysOf,
  emit: (w, [{ code, form }]): Code =>
    form === "bigint" ? w.call({ daysOf }, code) : js.int32(js.math("floor", js.div(code, MICROS_PER_DAY))),
  bounds: ([micros]) => clamp(quotientBounds(micros, between(MICROS_PER_DAY, MICROS_PER_DAY)), DATES),
} satisfies Implementation;

/** A part of the date, of a date or a datetime. */
function calendar(
  helper: Helper<(days: number) => number>,
  bounds: (days: Bounds) => Bounds,
): Choice<unknown, KindsIn<"instant">> {
  const part = functionOf(helper);
  return {
    byKind: {
      date: { ...callsHelperUnguarded(helper), bounds: ([days]) => bounds(days) },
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
    emit: (w, [time]) => js.rem(js.uint32(js.div(w.call({ microsOfDay }, time.code), micros)), count),
    bounds: () => between(0, count - 1),
  };
}

type Truncation = OptionsOf<"dt.truncate">;

function truncate(truncator: ScalarFunction<Truncation>, microsPerUnit: number): Implement<Truncation> {
  return failsWithoutResult("truncating {} gives a time before the earliest", truncator, {
    bounds: ([{ min, max }], { options }) =>
      between(min - Math.ceil(longestMicros(options.every) / microsPerUnit), max),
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
      date: truncate(functionMadeBy({ dateTruncator }, "every"), MICROS_PER_DAY),
      datetime: truncate(functionMadeBy({ datetimeTruncator }, "every"), 1),
    },
  },
} satisfies Implementations;
