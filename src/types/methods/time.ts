import type { AnyExpr } from "../call.js";
import type { IntervalText, SpanText } from "../intervals.js";
import type { Detailed, Unary } from "../signatures.js";
import type { Zone } from "../zones.js";

type Settling = "raise" | "earliest" | "latest" | "null";

export interface ZoneOptions {
  /** For a time that the clocks show twice. The default is a `ComputeError`. */
  readonly ambiguous?: Settling | undefined;
  /** For a time that the clocks skip. The default is a `ComputeError`. "latest" moves it on by the gap's length, and "earliest" back. */
  readonly nonExistent?: Settling | undefined;
}

export interface DateMethods<out T> extends AnyExpr<T> {
  /** The year. */
  readonly year: Unary<"dt.year">;
  /** The month, from 1 to 12. */
  readonly month: Unary<"dt.month">;
  /** The day of the month, from 1. */
  readonly day: Unary<"dt.day">;
  /** The day of the week, from Monday as 1 to Sunday as 7. */
  readonly weekday: Unary<"dt.weekday">;
  /** The hour, from 0 to 23. */
  readonly hour: Unary<"dt.hour">;
  /** The minute, from 0 to 59. */
  readonly minute: Unary<"dt.minute">;
  /** The second, from 0 to 59. */
  readonly second: Unary<"dt.second">;
  /** The start of the interval that the value falls in, such as `"15m"`, `"1d"`, `"1w"` or `"1mo"`. */
  readonly truncate: Unary<"dt.truncate", [every: IntervalText]>;
  /** The nearest start of an interval, such as `"15m"` or `"1mo"`. A half goes up. */
  readonly round: Unary<"dt.round", [every: IntervalText]>;
  /** The millisecond, from 0 to 999. */
  readonly millisecond: Unary<"dt.millisecond">;
  /** The microsecond of the second, from 0 to 999,999. */
  readonly microsecond: Unary<"dt.microsecond">;
  /** The date, as the calendar of its zone has it. */
  readonly date: Unary<"dt.date">;
  /** The week of the year by ISO 8601, from 1 to 53. */
  readonly week: Unary<"dt.week">;
  /** The year that the ISO 8601 week belongs to. */
  readonly isoYear: Unary<"dt.isoYear">;
  /** The quarter, from 1 to 4. */
  readonly quarter: Unary<"dt.quarter">;
  /** The day of the year, from 1. */
  readonly ordinalDay: Unary<"dt.ordinalDay">;
  /** How many days the month has. */
  readonly daysInMonth: Unary<"dt.daysInMonth">;
  /** The first day of the month, at the same time of day. */
  readonly monthStart: Unary<"dt.monthStart">;
  /** The last day of the month, at the same time of day. */
  readonly monthEnd: Unary<"dt.monthEnd">;
  /** Moved along the calendar, as by `"1mo2d"` or `"-1w"`. A day keeps the time on the clocks, and a month that is too short gives its last day. */
  readonly offsetBy: Unary<"dt.offsetBy", [by: SpanText]>;
  /** The time since 1970 began in UTC, rounded down, in microseconds by default. */
  readonly epoch: Unary<"dt.epoch", [unit?: "us" | "ms" | "s" | "d"]>;
  /** As text, by a format such as `"%d/%m/%Y %H:%M"`. */
  readonly strftime: Unary<"dt.strftime", [format: string]>;
  /** The same instant, with its calendar read in another zone, such as `"Europe/Berlin"`. */
  readonly convertTimeZone: Detailed<"dt.convertTimeZone", [zone: Zone]>;
  /** The same time on the clocks, in another zone, and so another instant. Null gives a plain datetime. */
  readonly replaceTimeZone: Detailed<"dt.replaceTimeZone", [zone: Zone | null, options?: ZoneOptions]>;
  /** The whole days of a duration, towards zero. */
  readonly totalDays: Unary<"dt.totalDays">;
  /** The whole hours of a duration, towards zero. */
  readonly totalHours: Unary<"dt.totalHours">;
  /** The whole minutes of a duration, towards zero. */
  readonly totalMinutes: Unary<"dt.totalMinutes">;
  /** The whole seconds of a duration, towards zero. */
  readonly totalSeconds: Unary<"dt.totalSeconds">;
  /** The whole milliseconds of a duration, towards zero. */
  readonly totalMilliseconds: Unary<"dt.totalMilliseconds">;
  /** The whole microseconds of a duration, towards zero. */
  readonly totalMicroseconds: Unary<"dt.totalMicroseconds">;
}
