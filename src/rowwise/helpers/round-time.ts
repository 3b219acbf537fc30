import { daysFromMonths } from "../../core/calendar.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { inRange, plusSeconds, secondsOf } from "../../core/seconds.js";
import { MAX_DAYS, MICROS_PER_DAY, microsFromDays } from "../../core/time.js";
import type { Zone } from "../../core/zone.js";
import type { Interval } from "../../ops/parameter.js";
import { monthsOf } from "./calendar-parts.js";
import { daysOf } from "./time.js";
import { datetimeTruncator, FIRST_WEEK, floorTo, MICROS, MONTHS, type Truncator } from "./truncate.js";
import { floorDivWide } from "./wide.js";
import { zonedTruncator } from "./zoned-truncate.js";

/** Gives the start of the interval after the one that holds a time, even if that is out of range. */
function nextStarter({ count, unit }: Interval): (micros: Integer) => Integer {
  if (unit in MONTHS) {
    const months = count * MONTHS[unit];
    return (micros) => microsFromDays(daysFromMonths(floorTo(monthsOf(daysOf(micros)), months) + months));
  }
  const origin = unit === "w" ? FIRST_WEEK * MICROS_PER_DAY : 0;
  const step = count * MICROS[unit];
  return (micros) => {
    if (typeof micros === "number" && Math.abs(micros) + origin + step < 2 ** 53)
      return floorTo(micros - origin, step) + step + origin;
    const wideStep = BigInt(count) * BigInt(MICROS[unit]);
    return toInteger(
      (floorDivWide(BigInt(micros) - BigInt(origin), wideStep) + 1n) * wideStep + BigInt(origin),
    );
  };
}

/** A half goes up. */
function nearer(start: Integer, time: Integer, next: Integer): Integer | undefined {
  const isPastHalf =
    typeof start === "number" && typeof time === "number" && typeof next === "number"
      ? time - start >= next - time
      : 2n * BigInt(time) >= BigInt(start) + BigInt(next);
  return isPastHalf ? inRange(next) : start;
}

/** Gives the nearest start of an interval. */
export function datetimeRounder(every: Interval): Truncator {
  const [truncate, nextStart] = [datetimeTruncator(every), nextStarter(every)];
  return (micros) => {
    const start = truncate(micros);
    return start === undefined ? undefined : nearer(start, micros, nextStart(micros));
  };
}

/** A date is rounded as its midnight is. */
export function dateRounder(every: Interval): Truncator {
  const round = datetimeRounder(every);
  return (days) => {
    const micros = round(microsFromDays(days as number));
    return micros === undefined ? undefined : daysOf(micros);
  };
}

/** Nearness is in time that passes, so the middle of a day of 25 hours is not noon. */
export function zonedRounder(every: Interval, zone: Zone): Truncator {
  const [truncate, nextStart] = [zonedTruncator(every, zone), nextStarter(every)];
  return (micros) => {
    const start = truncate(micros);
    if (start === undefined) return undefined;
    // Go to where the next interval would start if the clocks stayed as they are, until one has.
    for (let probe = micros; ;) {
      const offset = zone.offsetAt(secondsOf(probe));
      probe = plusSeconds(nextStart(plusSeconds(probe, offset)), -offset);
      const next = probe > MAX_DAYS * MICROS_PER_DAY ? probe : truncate(probe)!;
      if (next > micros) return nearer(start, micros, next);
    }
  };
}
