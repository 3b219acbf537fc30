import type { Integer } from "../../core/scalar.js";
import { inRange, plusSeconds, SECONDS_PER_DAY, secondsOf } from "../../core/seconds.js";
import { MAX_DAYS } from "../../core/time.js";
import type { Zone } from "../../core/zone.js";
import type { Interval } from "../../ops/parameter.js";
import { datetimeTruncator, dateTruncator, floorTo, MICROS, type Truncator } from "./truncate.js";

/**
 * Truncates the time on a zone's clocks. An interval whose start they skip begins when they jump.
 * Of a start that they repeat, days and longer take the first, and shorter intervals begin at both.
 * Whole seconds are counted as seconds, which are never too many for a number.
 */
export function zonedTruncator(every: Interval, zone: Zone): Truncator {
  switch (every.unit) {
    case "us":
    case "ms":
      return byFractions(every, zone);
    case "s":
    case "m":
    case "h":
      return bySeconds(every.count * (MICROS[every.unit] / 1e6), zone);
    case "d":
    case "w":
    case "mo":
    case "q":
    case "y":
      return byDays(every, zone);
  }
}

const datetimeOf = (seconds: number): Integer | undefined => inRange(plusSeconds(0, seconds));

/** About eleven years. It is a power of two. */
const DAYS_REMEMBERED = 4096;

/** The start depends on the local date alone, so it is worked out once for each date. */
function byDays(every: Interval, zone: Zone): Truncator {
  const truncate = dateTruncator(every);
  const dates = new Int32Array(DAYS_REMEMBERED).fill(MAX_DAYS + 2);
  const starts = new Float64Array(DAYS_REMEMBERED);
  return (micros) => {
    const seconds = secondsOf(micros);
    const days = Math.floor((seconds + zone.offsetAt(seconds)) / SECONDS_PER_DAY) | 0;
    const slot = days & (DAYS_REMEMBERED - 1);
    if (dates[slot] !== days) {
      const first = truncate(days);
      if (first === undefined) return undefined;
      dates[slot] = days;
      starts[slot] = zone.firstReaching((first as number) * SECONDS_PER_DAY);
    }
    return datetimeOf(starts[slot]);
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
