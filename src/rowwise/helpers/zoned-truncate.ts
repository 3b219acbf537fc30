import { daysFromMonths } from "../../core/calendar.js";
import type { Integer } from "../../core/scalar.js";
import { inRange, plusSeconds, SECONDS_PER_DAY, secondsOf } from "../../core/seconds.js";
import type { Zone } from "../../core/zone.js";
import type { Interval } from "../../ops/parameter.js";
import { monthsOf } from "./calendar-parts.js";
import { datetimeTruncator, FIRST_WEEK, floorTo, MICROS, MONTHS, type Truncator } from "./truncate.js";

/**
 * Truncates the time on a zone's clocks. An interval whose start they skip begins when they jump.
 * Of a start that they repeat, days and longer take the first, and shorter intervals begin at both.
 * Whole seconds are counted as seconds, which are never too many for a number.
 */
export function zonedTruncator(every: Interval, zone: Zone): Truncator {
  const { count, unit } = every;
  if (unit in MONTHS) return byMonths(count * MONTHS[unit], zone);
  const step = count * (MICROS[unit] / 1e6);
  if (unit === "d" || unit === "w")
    return byDays(step, unit === "w" ? FIRST_WEEK * SECONDS_PER_DAY : 0, zone);
  return unit === "us" || unit === "ms" ? byFractions(every, zone) : bySeconds(step, zone);
}

const datetimeOf = (seconds: number): Integer | undefined => inRange(plusSeconds(0, seconds));

function byMonths(months: number, zone: Zone): Truncator {
  return (micros) => {
    const seconds = secondsOf(micros);
    const days = Math.floor((seconds + zone.offsetAt(seconds)) / SECONDS_PER_DAY) | 0;
    return datetimeOf(zone.firstReaching(daysFromMonths(floorTo(monthsOf(days), months)) * SECONDS_PER_DAY));
  };
}

function byDays(step: number, origin: number, zone: Zone): Truncator {
  return (micros) => {
    const seconds = secondsOf(micros);
    return datetimeOf(zone.firstReaching(floorTo(seconds + zone.offsetAt(seconds) - origin, step) + origin));
  };
}

function bySeconds(step: number, zone: Zone): Truncator {
  return (micros) => {
    const seconds = secondsOf(micros);
    const offset = zone.offsetAt(seconds);
    const local = floorTo(seconds + offset, step);
    if (zone.offsetAt(local - offset) === offset) return datetimeOf(local - offset);
    return startBeforeChange(plusSeconds(0, local), micros, zone);
  };
}

function byFractions(every: Interval, zone: Zone): Truncator {
  const truncate = datetimeTruncator(every);
  return (micros) => {
    const offset = zone.offsetAt(secondsOf(micros));
    const local = truncate(plusSeconds(micros, offset));
    if (local === undefined) return undefined;
    const start = plusSeconds(local, -offset);
    return zone.offsetAt(secondsOf(start)) === offset
      ? inRange(start)
      : startBeforeChange(local, micros, zone);
  };
}

/** When the clocks last reached `local` before an instant, given that they have changed since. */
function startBeforeChange(local: Integer, instant: Integer, zone: Zone): Integer | undefined {
  const { kind, earlier, later } = zone.readingsOf(local);
  if (kind === "skipped") return datetimeOf(zone.firstReaching(secondsOf(local)));
  return inRange(later <= instant ? later : earlier);
}
