import { between, type Bounds, clamp, DATES, quotientBounds } from "../../core/bounds.js";
import { dayOfMonth, monthOf, yearOf } from "../../core/calendar.js";
import type { KindsIn } from "../../core/dtypes/families.js";
import type { Integer } from "../../core/scalar.js";
import { microsOfSecond } from "../../core/seconds.js";
import { MAX_DAYS, MICROS_PER_DAY } from "../../core/time.js";
import type { Call } from "../../ops/call.js";
import { callsHelperUnguarded, UNCHANGED } from "../common.js";
import type { Choice, Implement, Implementation, Implementations } from "../define.js";
import { daysInMonthOf, isoWeekOf, isoYearOf, ordinalDayOf, quarterOf } from "../helpers/calendar-parts.js";
import { daysOf, microsOfDay, weekdayOf } from "../helpers/time.js";
import { clocksOf, localDaysOf, localSecondOfDay } from "../helpers/zoned.js";
import { failsWithoutResult } from "../no-result.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import { functionOf, type Helper } from "../template/writer.js";
import { byZone, emitZone } from "./by-zone.js";

const DATE_IN_UTC = {
  evaluate: daysOf,
  emit: (w, [{ code, form }]): Code =>
    form === "bigint" ? w.call({ daysOf }, code) : js.int32(js.math("floor", js.div(code, MICROS_PER_DAY))),
  bounds: ([micros]) => clamp(quotientBounds(micros, between(MICROS_PER_DAY, MICROS_PER_DAY)), DATES),
} satisfies Implementation;

const LOCAL_DAYS = {
  prepare({ args }: Call<unknown>): (micros: Integer) => number {
    const zone = clocksOf(args[0].dtype);
    return (micros) => localDaysOf(zone, micros);
  },
  emit: (w, [{ code }]): Code => w.call({ localDaysOf }, emitZone(w), code),
  bounds(operands): Bounds {
    const { min, max } = DATE_IN_UTC.bounds(operands);
    return between(min - 1, Math.min(max + 1, MAX_DAYS));
  },
} satisfies Implementation;

/** West of Greenwich, the very earliest datetimes fall on the day before the earliest date. */
const LOCAL_DATE = failsWithoutResult(
  "the local date of {} is before the earliest",
  {
    prepare(call) {
      const daysAt = LOCAL_DAYS.prepare(call);
      return (micros: Integer) => {
        const days = daysAt(micros);
        return days < -MAX_DAYS ? undefined : days;
      };
    },
    emit(w, operands, rejectWhen) {
      const days = w.bind(LOCAL_DAYS.emit(w, operands));
      rejectWhen(js.lt(days, -MAX_DAYS));
      return days;
    },
  },
  {
    bounds: (operands) => clamp(LOCAL_DAYS.bounds(operands), DATES),
    specialise: (operands) => (LOCAL_DAYS.bounds(operands).min >= -MAX_DAYS ? LOCAL_DAYS : undefined),
    showsUnits: true,
  },
);

/** The date on the calendar of the datetime's zone. */
export const DATE_OF_DATETIME: Implement = byZone(DATE_IN_UTC, LOCAL_DATE);

/** A part of the date, of a date or a datetime. */
function calendar(
  helper: Helper<(days: number) => number>,
  bounds: (days: Bounds) => Bounds,
): Choice<unknown, KindsIn<"instant">> {
  const part = functionOf(helper);
  return {
    byKind: {
      date: { ...callsHelperUnguarded(helper), bounds: ([days]) => bounds(days) },
      datetime: byZone(
        {
          evaluate: (micros: Integer) => part(daysOf(micros)),
          emit: (w, operands) => w.call(helper, DATE_IN_UTC.emit(w, operands)),
          bounds: (operands) => bounds(DATE_IN_UTC.bounds(operands)),
        },
        {
          prepare(call) {
            const daysAt = LOCAL_DAYS.prepare(call);
            return (micros: Integer) => part(daysAt(micros));
          },
          emit: (w, operands) => w.call(helper, LOCAL_DAYS.emit(w, operands)),
          bounds: (operands) => bounds(LOCAL_DAYS.bounds(operands)),
        },
      ),
    },
  };
}

/** A part of the time of day in UTC, which counts `micros` at a time and starts again at `count`. */
function clock(micros: number, count: number): Implementation {
  return {
    evaluate: (time: Integer) => Math.floor(microsOfDay(time) / micros) % count,
    emit: (w, [time]) => js.rem(js.uint32(js.div(w.call({ microsOfDay }, time.code), micros)), count),
    bounds: () => between(0, count - 1),
  };
}

/** As `clock`, in the datetime's zone, for a part that counts whole seconds. */
function localClock(seconds: number, count: number): Implement {
  return byZone(clock(seconds * 1e6, count), {
    prepare({ args }) {
      const zone = clocksOf(args[0].dtype);
      return (time: Integer) => Math.floor(localSecondOfDay(zone, time) / seconds) % count;
    },
    emit: (w, [time]) =>
      js.rem(js.uint32(js.div(w.call({ localSecondOfDay }, emitZone(w), time.code), seconds)), count),
    bounds: () => between(0, count - 1),
  });
}

export const parts = {
  "dt.year": calendar({ yearOf }, ({ min, max }) => between(yearOf(min), yearOf(max))),
  "dt.isoYear": calendar({ isoYearOf }, ({ min, max }) => between(isoYearOf(min), isoYearOf(max))),
  "dt.quarter": calendar({ quarterOf }, () => between(1, 4)),
  "dt.month": calendar({ monthOf }, () => between(1, 12)),
  "dt.week": calendar({ isoWeekOf }, () => between(1, 53)),
  "dt.ordinalDay": calendar({ ordinalDayOf }, () => between(1, 366)),
  "dt.day": calendar({ dayOfMonth }, () => between(1, 31)),
  "dt.weekday": calendar({ weekdayOf }, () => between(1, 7)),
  "dt.daysInMonth": calendar({ daysInMonthOf }, () => between(28, 31)),
  "dt.hour": localClock(3600, 24),
  "dt.minute": localClock(60, 60),
  "dt.second": localClock(1, 60),
  // No offset has a fraction of a second.
  "dt.millisecond": clock(1e3, 1000),
  "dt.microsecond": { ...callsHelperUnguarded({ microsOfSecond }), bounds: () => between(0, 999_999) },
  "dt.date": { byKind: { date: UNCHANGED, datetime: DATE_OF_DATETIME } },
} satisfies Implementations;
