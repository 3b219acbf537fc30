import { decimalToText, numeralOf, placesOf } from "../../core/decimal.js";
import { type Dtype, type Kind, kindOf, scaleOf } from "../../core/dtypes/shapes.js";
import { formatDuration, hasCalendarUnit } from "../../core/duration.js";
import { roundedQuotient, roundHalfEven } from "../../core/rounding.js";
import { fitsI64, type Integer, toInteger } from "../../core/scalar.js";
import { isoDate, isoDatetime } from "../../core/text-forms.js";
import { microsOfDay } from "./time.js";

/** Null for the kinds whose scalars speak for themselves. */
const TEXT_IN_MESSAGES: Readonly<Record<Kind, ((value: never, scale: number) => string) | null>> = {
  decimal: decimalToText,
  duration: formatDuration,
  date: isoDate,
  datetime: isoDatetime,
  i64: null,
  u32: null,
  f64: null,
  bool: null,
  str: null,
  enum: null,
  struct: null,
  list: null,
};

/** An operand as an error shows it: `12.50`, and not the 1250 hundredths that are stored. */
export function inItsUnits(value: unknown, dtype: Dtype): unknown {
  return TEXT_IN_MESSAGES[kindOf(dtype)]?.(value as never, scaleOf(dtype)) ?? value;
}

/**
 * A float's shortest text, rounded half to even. So 1.015 gives 1.02, though the float lies a little below it.
 * @param unit ten to the power `scale`
 */
export function nearestDecimal(x: number, scale: number, unit: number): Integer | undefined {
  const below = Math.floor(x * unit);
  if (Math.abs(below) < 1e14) {
    // With so few digits, the halfway point is the shortest text of the float that is nearest to it.
    const halfway = (below + 0.5) / unit;
    return (x === halfway ? roundHalfEven(below + 0.5) : below + +(x > halfway)) + 0;
  }
  const numeral = numeralOf(String(x));
  if (numeral === undefined) return undefined;
  const digits = BigInt(numeral.digits) * (numeral.isNegative ? -1n : 1n);
  const shift = BigInt(numeral.exponent + scale);
  const units = shift < 0n ? roundedQuotient(digits, 10n ** -shift, "halfToEven") : digits * 10n ** shift;
  return fitsI64(units) ? toInteger(units) : undefined;
}

/** Why text that is a number was refused as a decimal. */
export function decimalHint(text: string, scale: number): string {
  const numeral = numeralOf(text);
  if (numeral === undefined) return "";
  return placesOf(numeral) > scale
    ? "; it has more digits after its point: to round it, cast to a larger scale first"
    : ": it overflows 64 bits";
}

export function durationHint(text: string): string {
  return hasCalendarUnit(text) ? "; months and years have no fixed length" : "";
}

/** Why a date and a duration gave no date. */
export function dateShiftHint(micros: Integer): string {
  return microsOfDay(micros) === 0
    ? "it is past the range of dates"
    : "the duration is not whole days, so write .cast('datetime') on the date first";
}
