import { daysFromMonths } from "../../core/calendar.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { MAX_DAYS, MICROS_PER_DAY, microsFromDays } from "../../core/time.js";
import type { Interval } from "../../ops/parameter.js";
import { monthsOf } from "./calendar-parts.js";
import { daysOf } from "./time.js";
import { floorDivWide } from "./wide.js";

/** Gives the start of the interval that holds a time, or undefined if that is before the earliest date. */
export type Truncator = (time: Integer) => Integer | undefined;

export const MICROS: Readonly<Record<string, number>> = {
  us: 1,
  ms: 1e3,
  s: 1e6,
  m: 60e6,
  h: 3600e6,
  d: 86_400e6,
  w: 604_800e6,
};
export const MONTHS: Readonly<Record<string, number>> = { mo: 1, q: 3, y: 12 };

/** The first Monday of 1970. */
export const FIRST_WEEK = 4;

export const floorTo = (value: number, step: number): number => Math.floor(value / step) * step + 0;

/** No truncation moves a time further back than this. */
export function longestMicros({ count, unit }: Interval): number {
  return count * (MICROS[unit] ?? MONTHS[unit] * 31 * MICROS_PER_DAY) + MICROS_PER_DAY;
}

/** Intervals are counted from 1970, and weeks from a Monday. */
export function dateTruncator(every: Interval): Truncator {
  if (every.unit in MICROS) return fixedTruncator(every, MICROS_PER_DAY);
  const months = every.count * MONTHS[every.unit];
  return (days) => {
    const start = daysFromMonths(floorTo(monthsOf(days as number), months));
    return start >= -MAX_DAYS ? start : undefined;
  };
}

export function datetimeTruncator(every: Interval): Truncator {
  if (every.unit in MICROS) return fixedTruncator(every, 1);
  const truncate = dateTruncator(every);
  return (micros) => {
    const days = truncate(daysOf(micros));
    return days === undefined ? undefined : microsFromDays(days as number);
  };
}

/** For intervals of one length, and times that count `tick` microseconds at a time. */
function fixedTruncator({ count, unit }: Interval, tick: number): Truncator {
  const origin = unit === "w" ? FIRST_WEEK * MICROS_PER_DAY : 0;
  const step = count * MICROS[unit];
  return (time) => {
    const micros = Number(time) * tick - origin;
    if (Math.abs(micros) + step < 2 ** 53) return Math.floor((floorTo(micros, step) + origin) / tick);
    const wideStep = BigInt(count) * BigInt(MICROS[unit]);
    const start =
      floorDivWide(BigInt(time) * BigInt(tick) - BigInt(origin), wideStep) * wideStep + BigInt(origin);
    return start >= -MAX_DAYS * MICROS_PER_DAY ? toInteger(floorDivWide(start, BigInt(tick))) : undefined;
  };
}
