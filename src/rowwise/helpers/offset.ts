import { dayOfMonth, daysFromMonths } from "../../core/calendar.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { inRange, plusSeconds, SECONDS_PER_DAY } from "../../core/seconds.js";
import type { Span } from "../../core/span.js";
import { MAX_DAYS, MICROS_PER_DAY } from "../../core/time.js";
import type { Zone } from "../../core/zone.js";
import { daysInMonthOf, monthsOf } from "./calendar-parts.js";
import { daysOf } from "./time.js";

// Moving along the calendar. Each gives undefined for a result that is out of range, and a null zone is UTC.

/** Months come first, and one that is too short gives its last day. */
function movedDays(days: number, span: Span, times: number): number {
  const shift = (span.weeks * 7 + span.days) * times;
  if (span.months === 0) return days + shift;
  const month = monthsOf(days) + span.months * times;
  return Math.min(daysFromMonths(month) + dayOfMonth(days), daysFromMonths(month + 1)) - 1 + shift;
}

const dateInRange = (days: number): number | undefined => (Math.abs(days) <= MAX_DAYS ? days : undefined);

/** A date, moved by `times` a span at once. So twice "1mo" from 31 January is 31 March. */
export function offsetDate(days: number, span: Span, times = 1): number | undefined {
  return dateInRange(movedDays(days, span, times) + (span.micros / MICROS_PER_DAY) * times);
}

/** As `offsetDate`. Months, weeks and days keep the time on the clocks, and smaller units then pass exactly. */
export function offsetDatetime(
  micros: Integer,
  span: Span,
  zone: Zone | null,
  times = 1,
): Integer | undefined {
  let moved: Integer | undefined = micros;
  if (span.months !== 0 || span.weeks !== 0 || span.days !== 0) {
    const local = zone === null ? micros : zone.toLocal(micros);
    const days = daysOf(local);
    moved = daysLater(micros, local, movedDays(days, span, times) - days, zone);
  }
  if (moved === undefined) return undefined;
  const exact = span.micros * times;
  if (typeof moved === "number" && Math.abs(moved) + Math.abs(exact) < 2 ** 53) return moved + exact;
  return inRange(toInteger(BigInt(moved) + BigInt(span.micros) * BigInt(times)));
}

/** The same time on the clocks, some days later. It may be out of range by a little. */
function daysLater(micros: Integer, local: Integer, days: number, zone: Zone | null): Integer | undefined {
  // The second reading of a repeated time must not turn into the first.
  if (days === 0) return micros;
  if (!(Math.abs(days) <= 3 * MAX_DAYS)) return undefined;
  const moved = plusSeconds(local, days * SECONDS_PER_DAY);
  return zone === null ? moved : zone.fromLocal(moved);
}

const daysToEdge = (days: number, isEnd: boolean): number =>
  (isEnd ? daysInMonthOf(days) : 1) - dayOfMonth(days);

/** The first or the last day of the month. */
export function monthEdgeOfDate(days: Integer, isEnd: boolean): number | undefined {
  return dateInRange((days as number) + daysToEdge(days as number, isEnd));
}

export function monthEdgeOfDatetime(micros: Integer, isEnd: boolean, zone: Zone | null): Integer | undefined {
  const local = zone === null ? micros : zone.toLocal(micros);
  return inRange(daysLater(micros, local, daysToEdge(daysOf(local), isEnd), zone)!);
}
