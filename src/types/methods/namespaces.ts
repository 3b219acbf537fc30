import type { Interval } from "../../ops/parameter.js";
import type { Holder } from "../call.js";
import type { Binary, Field, Parse, PrecisionOptions, Unary } from "../signatures.js";

export interface TextMethods<out T> extends Holder<T> {
  /** The number of code points. */
  readonly lenChars: Unary<"str.lenChars">;
  /** In lower case, whatever the locale. */
  readonly toLowerCase: Unary<"str.toLowerCase">;
  /** In upper case, whatever the locale. */
  readonly toUpperCase: Unary<"str.toUpperCase">;
  /** Without white space at either end. */
  readonly trim: Unary<"str.trim">;
  /** `length` code points from `offset`, or all the rest. A negative offset counts from the end. */
  readonly slice: Unary<"str.slice", [offset: number, length?: number]>;
  /** Whether the text holds a string, taken literally, or matches a RegExp. */
  readonly contains: Unary<"str.contains", [pattern: string | RegExp]>;
  /** Whether the text begins with another. */
  readonly startsWith: Binary<"str.startsWith">;
  /** Whether the text ends with another. */
  readonly endsWith: Binary<"str.endsWith">;
  /** Replaces the first match of a string, taken literally, or of a RegExp. */
  readonly replace: Unary<"str.replace", [pattern: string | RegExp, replacement: string]>;
  /** Replaces every match of a string, taken literally, or of a RegExp. */
  readonly replaceAll: Unary<"str.replaceAll", [pattern: string | RegExp, replacement: string]>;
  /** Reads a date: as ISO 8601, or by a format such as `"%d/%m/%Y"`. */
  readonly toDate: Parse<"str.toDate">;
  /** Reads a datetime: as ISO 8601, or by a format such as `"%d/%m/%Y %H:%M"`. With no offset it is UTC. */
  readonly toDatetime: Parse<"str.toDatetime", PrecisionOptions>;
}

export interface DateMethods<out T> extends Holder<T> {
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
  readonly truncate: Unary<"dt.truncate", [every: `${number}${Interval["unit"]}`]>;
}

export interface StructMethods<out T> extends Holder<T> {
  /** One field, under its own name. */
  readonly field: Field;
}
