import { daysFromMonths } from "../../core/calendar.js";
import { roundHalfEven } from "../../core/rounding.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";
import { inRange, plusSeconds, secondsOf } from "../../core/seconds.js";
import { MAX_DAYS, microsFromDays } from "../../core/time.js";
import type { Zone } from "../../core/zone.js";

// Each gives undefined where the parts make nothing.

export function dateOfParts(year: Integer, month: Integer, day: Integer): number | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && year >= -MAX_DAYS && year <= MAX_DAYS)) return undefined;
  const months = (Number(year) - 1970) * 12 + Number(month);
  const days = daysFromMonths(months - 1) + Number(day) - 1;
  return days < daysFromMonths(months) && Math.abs(days) <= MAX_DAYS ? days : undefined;
}

const isBelow = (part: Integer, limit: number): boolean => part >= 0 && part < limit;

export function datetimeOfParts(
  year: Integer,
  month: Integer,
  day: Integer,
  hour: Integer = 0,
  minute: Integer = 0,
  second: Integer = 0,
  microsecond: Integer = 0,
): Integer | undefined {
  const days = dateOfParts(year, month, day);
  const isTime = isBelow(hour, 24) && isBelow(minute, 60) && isBelow(second, 60) && isBelow(microsecond, 1e6);
  if (days === undefined || !isTime) return undefined;
  const seconds = (Number(hour) * 60 + Number(minute)) * 60 + Number(second);
  return inRange(microsFromDays(days, seconds * 1e6 + Number(microsecond)));
}

/** The instant of a local time that the clocks show just once. */
export function onlyInstant(zone: Zone, local: Integer | undefined): Integer | undefined {
  if (local === undefined) return undefined;
  const offset = zone.steadyOffset(secondsOf(local));
  if (offset !== undefined) return inRange(plusSeconds(local, -offset));
  const { kind, earlier } = zone.readingsOf(local);
  return kind === "unique" ? inRange(earlier) : undefined;
}

/** Why `onlyInstant` gave none, as the end of a sentence. */
export function localTimeHint(zone: Zone, local: Integer | undefined): string {
  const kind = local === undefined ? "unique" : zone.readingsOf(local).kind;
  if (kind === "unique") return "";
  const verb = kind === "skipped" ? "skip" : "repeat";
  return `: the zone's clocks ${verb} that time; leave out timeZone, and settle it with dt.replaceTimeZone`;
}

const MICROS_OF_UNIT: Readonly<Record<string, number>> = {
  weeks: 604_800e6,
  days: 86_400e6,
  hours: 3600e6,
  minutes: 60e6,
  seconds: 1e6,
  milliseconds: 1e3,
  microseconds: 1,
};

export function microsOfUnit(name: string): number {
  return MICROS_OF_UNIT[name];
}

/** Adds a count of units to some microseconds. The fraction of a count goes to the nearest microsecond. */
export function plusUnits(total: Integer | undefined, count: Integer, unit: number): Integer | undefined {
  if (total === undefined || !Number.isFinite(Number(count))) return undefined;
  const whole = typeof count === "number" ? Math.trunc(count) : count;
  const rest = whole === count ? 0 : roundHalfEven(((count as number) - (whole as number)) * unit);
  if (typeof total === "number" && typeof whole === "number") {
    if (Math.abs(total) + Math.abs(whole * unit) + unit < 2 ** 53) return total + whole * unit + rest;
  }
  return toInteger(BigInt(total) + BigInt(whole) * BigInt(unit) + BigInt(rest));
}

export function asDuration(micros: Integer | undefined): Integer | undefined {
  return typeof micros === "bigint" && !fitsI64(micros) ? undefined : micros;
}
