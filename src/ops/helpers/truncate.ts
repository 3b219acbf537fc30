import { daysFromMonths, monthOf, yearOf } from "../../core/calendar.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { MAX_DAYS, MICROS_PER_DAY, microsFromDays } from "../../core/time.js";
import type { Interval } from "../rule.js";
import { daysOf } from "./time.js";
import { modWide } from "./wide.js";

/** Gives the start of the interval that holds a time, or undefined if that is before the earliest date. */
type Truncator = (time: Integer) => Integer | undefined;

const MICROS: Readonly<Record<string, number>> = { us: 1, ms: 1e3, s: 1e6, m: 60e6, h: 3600e6 };
const DAYS: Readonly<Record<string, number>> = { d: 1, w: 7 };
const MONTHS: Readonly<Record<string, number>> = { mo: 1, q: 3, y: 12 };

/** The first Monday of 1970. */
const FIRST_WEEK = 4;

const floorTo = (value: number, step: number): number => Math.floor(value / step) * step + 0;

/** No truncation moves a time further back than this. */
export function longestMicros({ count, unit }: Interval): number {
  return count * (MICROS[unit] ?? (DAYS[unit] ?? MONTHS[unit] * 31) * MICROS_PER_DAY) + MICROS_PER_DAY;
}

/** Intervals are counted from 1970, and weeks from a Monday. */
export function dateTruncator(every: Interval): Truncator {
  const truncate = daysTruncator(every);
  return (days) => {
    const start = truncate(days as number);
    return start >= -MAX_DAYS ? start : undefined;
  };
}

function daysTruncator({ count, unit }: Interval): (days: number) => number {
  if (unit in MICROS) {
    const truncate = microsTruncator(count, MICROS[unit]);
    return (days) => daysOf(truncate(microsFromDays(days)) ?? -Infinity);
  }
  if (unit in MONTHS) {
    const months = count * MONTHS[unit];
    return (days) => daysFromMonths(floorTo((yearOf(days) - 1970) * 12 + monthOf(days) - 1, months));
  }
  const origin = unit === "w" ? FIRST_WEEK : 0;
  const step = count * DAYS[unit];
  return (days) => floorTo(days - origin, step) + origin;
}

export function datetimeTruncator(every: Interval): Truncator {
  if (every.unit in MICROS) return microsTruncator(every.count, MICROS[every.unit]);
  const truncate = dateTruncator(every);
  return (micros) => {
    const days = truncate(daysOf(micros));
    return days === undefined ? undefined : microsFromDays(days as number);
  };
}

function microsTruncator(count: number, microsPerUnit: number): Truncator {
  const step = count * microsPerUnit;
  return (micros) => {
    if (typeof micros === "number" && Math.abs(micros) + step <= Number.MAX_SAFE_INTEGER) {
      return floorTo(micros, step);
    }
    const start = BigInt(micros) - modWide(BigInt(micros), BigInt(count) * BigInt(microsPerUnit));
    return start >= -MAX_DAYS * MICROS_PER_DAY ? toInteger(start) : undefined;
  };
}
