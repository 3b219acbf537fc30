import { type CompositeDtype, type Dtype, type Kind, kindOf, scaleOf, zoneOf } from "../../core/dtype.js";
import { isPlainObject } from "../../core/records.js";
import { oneOf, type Requirement, type Requirements } from "../check-options.js";
import { BoolParser } from "./bool-parser.js";
import { DateParser, type DateSettings } from "./date-parser.js";
import { DecimalParser } from "./decimal-parser.js";
import { DurationParser } from "./duration-parser.js";
import { NumberParser } from "./number-parser.js";
import type { ValueParser } from "./parser.js";
import { ZonedParser } from "./zoned-parser.js";

/** One setting for every column, or settings by column name. */
export type PerColumn<Setting> = Setting | Readonly<Record<string, Setting>>;

export type Decimal = "." | ",";
export type DateOrder = "dmy" | "mdy" | "ymd";

/** Options that settle how dates are written. */
export interface DateOptions {
  /** The order of day, month and year in `03/04/2026`. By default each column's values decide. */
  dateOrder?: PerColumn<DateOrder> | undefined;
  /** Lets years have two digits, and says where their century starts: with 1950, `49` is 2049. */
  centuryFrom?: number | undefined;
  /** A datetime or a duration holds microseconds. `"truncate"` drops any finer digits, which by default do not fit. */
  subMicroseconds?: "error" | "truncate" | undefined;
}

/** Options that settle how values are written. */
export interface ValueOptions extends DateOptions {
  /** The decimal mark. The other mark then separates thousands. By default each column's values decide. */
  decimal?: PerColumn<Decimal> | undefined;
  /**
   * Texts that mean null, in every column. By default `NA`, `N/A`, `#N/A` and `NULL` do, in any letter case,
   * but only in a column that is not text.
   */
  nullValues?: readonly string[] | undefined;
}

export function perColumn([words, holds]: Requirement): Requirement {
  return [
    `${words}, or an object that gives one for each column`,
    (value: unknown): boolean => holds(value) || (isPlainObject(value) && Object.values(value).every(holds)),
  ];
}

export const DATE_REQUIREMENTS: Requirements<DateOptions> = {
  dateOrder: perColumn(oneOf("dmy", "mdy", "ymd")),
  centuryFrom: [
    "a year of four digits",
    (value: unknown): boolean => typeof value === "number" && /^\d{4}$/.test(`${value}`),
  ],
  subMicroseconds: oneOf("error", "truncate"),
};

export function settingFor<Setting>(
  column: string,
  settings: Readonly<Record<string, Setting>> | (Setting & string) | undefined,
): Setting | undefined {
  if (typeof settings !== "object") return settings;
  return Object.hasOwn(settings, column) ? settings[column] : undefined;
}

export type ValueKind = Exclude<Kind, "str" | CompositeDtype["kind"]>;

export function dateSettings(column: string, options: DateOptions): DateSettings {
  return {
    order: settingFor<DateOrder>(column, options.dateOrder),
    centuryFrom: options.centuryFrom,
    truncates: options.subMicroseconds === "truncate",
  };
}

/** In JSON the decimal mark is a point, whatever the file around it has, and a number may be a duration. */
export function parserFor(dtype: Dtype, column: string, options: ValueOptions, isJson: boolean): ValueParser {
  const [kind, zone] = [kindOf(dtype) as ValueKind, zoneOf(dtype)];
  const [dates, mark] = [
    dateSettings(column, options),
    isJson ? "." : settingFor<Decimal>(column, options.decimal),
  ];
  switch (kind) {
    case "bool":
      return new BoolParser(true);
    case "date":
    case "datetime":
      return zone === null ? new DateParser(true, dates) : new ZonedParser(zone, dates);
    case "duration":
      return new DurationParser(isJson, dates.truncates === true);
    case "decimal":
      return new DecimalParser(scaleOf(dtype), mark);
    case "i64":
    case "u32":
    case "f64":
      return new NumberParser(kind, mark);
  }
}

/** The parsers that inference tries. No text is valid for two of them. */
export function inferringParsers(column: string, options: ValueOptions): ValueParser[] {
  return [
    new NumberParser(undefined, settingFor<Decimal>(column, options.decimal)),
    new BoolParser(false),
    new DateParser(false, dateSettings(column, options)),
  ];
}
