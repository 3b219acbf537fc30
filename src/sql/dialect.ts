import type { BaseDtype, Dtype, StructDtype } from "../core/dtype.js";
import type { OpName } from "../ops/table.js";
import type { Sql } from "./sql.js";

/**
 * What differs between databases. Inside a statement each dtype is held in one way:
 *
 * | dtype    | held as                                            | may be stored as                           |
 * | -------- | -------------------------------------------------- | ------------------------------------------ |
 * | i64, u32 | `BIGINT`                                           | any integer                                |
 * | f64      | `DOUBLE`                                           | either float                               |
 * | str      | text                                               | text of varying length, a UUID or an enum  |
 * | enum     | text                                               | text of varying length, or an enum         |
 * | datetime | `TIMESTAMP(6)` in UTC, whatever the dtype's zone   | a timestamp, with or without a zone        |
 * | duration | `BIGINT` microseconds                              | an interval; in Trino, `BIGINT`            |
 * | decimal  | `DECIMAL` of its scale, and of any precision       | a decimal of that scale or less            |
 * | list     | an array                                           | an array                                   |
 * | struct   | fields by position; in PostgreSQL, a `jsonb` array | a struct, a row or a composite type        |
 *
 * A statement is written with no sight of the catalog, so it reads a stored column by SQL that is right for every
 * type in the last column. Whoever runs it must refuse a table with any other.
 */
export interface Dialect {
  /** What errors call it. */
  readonly name: string;
  /** Whether values are parameters, `$1` and so on, or else quoted literals. */
  readonly bindsParameters: boolean;
  readonly types: Types;
  readonly numbers: Numbers;
  readonly text: Texts;
  readonly time: Times;
  readonly lists: Lists;
  /** The operations that it cannot compute, each with the reason, beyond those that no dialect can. */
  readonly refusals: { readonly [Op in OpName]?: string };

  /** An expression of this type that raises an error with this message, but only if a row reaches it. */
  fail(message: Sql, type: string): Sql;
  /** A clause that ends a query, and keeps the planner from moving work into it. */
  readonly fence: string;
  /** Whether the planner writes out a computed column's expression wherever the column is used. */
  readonly inlinesColumns: boolean;
  /** Whether it has `SEMI JOIN` and `ANTI JOIN`, which it then plans better than `EXISTS`. */
  readonly hasSemiJoins: boolean;
  /** Whether `withSievedGroups` pays: it needs `MATERIALIZED`, which would cost PostgreSQL its indexes. */
  readonly sievesGroups: boolean;
  /** A condition that the planner will not try on the rows of another table. */
  pinned(condition: Sql): Sql;
  /** A constant that the planner will not compute with, and so cannot fail on. */
  opaque(constant: Sql): Sql;
  /** The aggregate of values that are all null but one, or all equal. `reduce` applies an aggregate function. */
  theOnly(value: Sql, dtype: BaseDtype, reduce: (name: string, operand: Sql) => Sql): Sql;
}

export interface Types {
  /** The SQL type that holds a dtype inside a statement. */
  typeOf(dtype: Dtype): string;
  /** A stored value that is no list or struct, as it is held. */
  read(stored: Sql, dtype: BaseDtype): Sql;
  /** The days from 1970 to a date, and the microseconds to a datetime, each as a `BIGINT`. */
  daysOf(date: Sql): Sql;
  microsOf(datetime: Sql): Sql;
  struct(fields: readonly Sql[], dtype: StructDtype): Sql;
  /** The field at a position of a struct, counted from 0. */
  field(struct: Sql, dtype: StructDtype, position: number): Sql;
  /** A field of a struct as it is stored, and whether that struct is there at all. */
  storedField(stored: Sql, name: string): Sql;
  isStored(struct: Sql): Sql;
  /** A list with each item changed. `variable` is a name that no enclosing use has taken. */
  mapList(list: Sql, variable: string, change: (item: Sql) => Sql): Sql;
  /** Whether `=` takes a null inside a list or a struct as equal to another. */
  readonly equatesInnerNulls: boolean;
  /** Whether a struct is held as text, in which -0 is not 0. */
  readonly spellsStructs: boolean;
}

export interface Numbers {
  /** Whether NaN equals itself and is above infinity, as ours does. */
  readonly ordersNaN: boolean;
  isNaN(x: Sql): Sql;
  isFinite(x: Sql): Sql;
  /** Of floats. Division by zero gives an infinity or NaN. */
  divide(a: Sql, b: Sql): Sql;
  truncate(x: Sql): Sql;
  roundHalfEven(x: Sql): Sql;
  exp(x: Sql): Sql;
  /** IEEE's `pow`. */
  power(base: Sql, exponent: Sql): Sql;
  /** The fewest digits that read back as this finite float. There is an exponent from 1e16 up, and below 1e-5. */
  shortestText(x: Sql): Sql;

  /** Of integers, towards zero. */
  quotient(a: Sql, b: Sql): Sql;
  /** Exact or an error, for an exponent from 0 to 65. */
  integerPower(base: Sql, exponent: Sql): Sql;
  bitwise(operator: "and" | "or" | "xor", a: Sql, b: Sql): Sql;
  /** An integer of 38 digits, or more. */
  readonly wideInteger: string;
  /** An integer whose sum cannot overflow on the way. */
  summand(x: Sql): Sql;
  /** A decimal of any precision, ready for arithmetic that is exact up to 64 bits. */
  decimalOperand(x: Sql, scale: number): Sql;
}

export interface Texts {
  /** Why the database cannot hold this text, if it cannot. */
  problemWith(text: string): string | null;
  /** Text that is ordered by code point. */
  byCodePoint(text: Sql): Sql;
  byteLength(text: Sql): Sql;
  /** Where the database has a function for it. */
  readonly endsWith?: (text: Sql, end: Sql) => Sql;
  /** A count or a position, as the functions of text take it. */
  count(value: Sql): Sql;
  /** The pieces between separators, and the code points. The empty text is one piece, and no code points. */
  split(text: Sql, separator: Sql): Sql;
  codePoints(text: Sql): Sql;
  /** Each code point is changed for one other. */
  changeCase(text: Sql, to: "upper" | "lower"): Sql;
  /** Undefined for a form that it lacks. */
  normalize(text: Sql, form: "NFC" | "NFD" | "NFKC" | "NFKD"): Sql | undefined;
  readonly regex: Regexes;
}

/** A `pattern` here is in the dialect's own syntax. */
export interface Regexes {
  /** How a pattern writes a code point, the end of the text, and a word boundary. */
  escape(codePoint: number): string;
  readonly end: string;
  readonly boundary: string;
  /** Whether the longest match wins, rather than the first that backtracking finds. */
  readonly prefersLongest: boolean;
  /** Whether `split` takes the rest of the text, after each match, for a text of its own. */
  readonly splitsAfresh?: boolean;
  matches(text: Sql, pattern: Sql): Sql;
  /** A group of the first match, from 1. It is null where there is no match or the group took no part. */
  extract(text: Sql, pattern: Sql, group: number): Sql;
  /** Every match of a pattern that is one group. */
  extractAll(text: Sql, pattern: Sql): Sql;
  split(text: Sql, pattern: Sql): Sql;
  /** @param replacement its literal texts, and the numbers of groups. Group 0 is the whole match. */
  replace(text: Sql, pattern: string, replacement: readonly (string | number)[], which: "first" | "all"): Sql;
}

export type TimePart =
  "year" | "isoYear" | "quarter" | "month" | "week" | "ordinalDay" | "day" | "weekday" | "hour" | "minute";

export interface Times {
  /** As a `BIGINT`. The year before 1 is 0, and Sunday is 7. */
  part(part: TimePart, time: Sql): Sql;
  plusDays(date: Sql, days: Sql): Sql;
  /** A date, or a datetime. A month that is too short gives its last day. */
  plusMonths(time: Sql, months: Sql, kind: "date" | "datetime"): Sql;
  plusMicros(datetime: Sql, micros: Sql): Sql;
  fromMicros(micros: Sql): Sql;
  /** The start of the unit that holds a date or a datetime. Weeks start on Monday. A date may give a datetime. */
  readonly startOf?: (unit: string, time: Sql) => Sql;
  /** What the clocks of a zone show at an instant. */
  toLocal(datetime: Sql, zone: Sql): Sql;
}

/** A null list gives null. Places count from 1, and `variable` is as for `mapList`. */
export interface Lists {
  length(list: Sql): Sql;
  /** Null past the end. `place` is positive, and at most one past it. */
  get(list: Sql, place: Sql): Sql;
  /** `first` is positive, and `count` is not negative. */
  slice(list: Sql, first: Sql, count: Sql): Sql;
  filter(list: Sql, variable: string, keep: (item: Sql) => Sql): Sql;
  /** Of items that are not null, rising, with NaN last. */
  sort(list: Sql, dtype: Dtype): Sql;
  reverse(list: Sql): Sql;
  /** In order of first appearance. */
  distinct(list: Sql): Sql;
  /** The place of the first item that equals one that is there. */
  placeOf(list: Sql, item: Sql): Sql;
  /** Of items that are not null. `type` holds every total on the way. */
  sum(list: Sql, type: string): Sql;
  readonly product: ((list: Sql, type: string) => Sql) | null;
  /** Of texts, skipping nulls. */
  join(list: Sql, separator: Sql): Sql;
  /** The integers from 1 to `count`, which is positive. */
  series(count: Sql): Sql;
  /** A JSON array of strings and nulls, as a list of texts. */
  fromJson(json: Sql): Sql;
}
