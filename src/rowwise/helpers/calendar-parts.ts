import { dayOfMonth, daysFromMonths, monthOf, yearOf } from "../../core/calendar.js";
import { weekdayOf } from "./time.js";

// Each takes days since 1970.

/** The whole months since January 1970. */
export function monthsOf(days: number): number {
  return (yearOf(days) - 1970) * 12 + monthOf(days) - 1;
}

export function quarterOf(days: number): number {
  return ((monthOf(days) + 2) / 3) | 0;
}

/** The first of January is 1. */
export function ordinalDayOf(days: number): number {
  return (days - daysFromMonths((yearOf(days) - 1970) * 12) + 1) | 0;
}

export function daysInMonthOf(days: number): number {
  return (daysFromMonths(monthsOf(days) + 1) - days + dayOfMonth(days) - 1) | 0;
}

/** By ISO 8601, a week belongs to the year of its Thursday. */
const thursdayOf = (days: number): number => days + 4 - weekdayOf(days);

export function isoYearOf(days: number): number {
  return yearOf(thursdayOf(days));
}

export function isoWeekOf(days: number): number {
  return ((ordinalDayOf(thursdayOf(days)) + 6) / 7) | 0;
}
