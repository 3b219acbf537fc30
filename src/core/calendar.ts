// The Gregorian calendar in integer arithmetic, with no `Date`. Years are counted from March, so that
// the leap day comes last, and are shifted by whole 400-year eras, so that nothing is negative.

const DAYS_PER_ERA = 146_097;
const ERAS_BEFORE_YEAR_0 = 700;
/** From the first shifted March to 1970. */
const DAYS_TO_1970 = 719_468 + ERAS_BEFORE_YEAR_0 * DAYS_PER_ERA;

/** Four times the day of its century, plus three: in quarters of days, every year has the same length. */
const quartersOfCentury = (days: number): number => ((4 * (days + DAYS_TO_1970) + 3) % DAYS_PER_ERA) | 3;
const daysSinceMarch = (days: number): number => (quartersOfCentury(days) % 1461) >> 2;
const monthsSinceMarch = (dayOfYear: number): number => ((5 * dayOfYear + 2) / 153) | 0;
const daysBeforeMonth = (sinceMarch: number): number => ((153 * sinceMarch + 2) / 5) | 0;

export function yearOf(days: number): number {
  const century = ((4 * (days + DAYS_TO_1970) + 3) / DAYS_PER_ERA) | 0;
  const yearOfCentury = (quartersOfCentury(days) / 1461) | 0;
  return (100 * century + yearOfCentury + +(daysSinceMarch(days) >= 306) - ERAS_BEFORE_YEAR_0 * 400) | 0;
}

/** January is 1. */
export function monthOf(days: number): number {
  return (((monthsSinceMarch(daysSinceMarch(days)) + 2) % 12) + 1) | 0;
}

export function dayOfMonth(days: number): number {
  const dayOfYear = daysSinceMarch(days);
  return dayOfYear - daysBeforeMonth(monthsSinceMarch(dayOfYear)) + 1;
}

/** The first day of the month that lies this many months after January 1970. */
export function daysFromMonths(months: number): number {
  const year = 1970 + Math.floor((months - 2) / 12);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return year * 365 + leapDays + daysBeforeMonth(months - 2 - (year - 1970) * 12) - 719_468;
}
