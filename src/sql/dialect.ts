import type { BaseDtype, Dtype, StructDtype } from "../core/dtype.js";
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
  /** An expression of this type that raises an error with this message, but only if a row reaches it. */
  fail(message: Sql, type: string): Sql;
}

export interface Types {
  /** The SQL type that holds a dtype inside a statement. */
  typeOf(dtype: Dtype): string;
  /** A stored value that is no list or struct, as it is held. */
  read(stored: Sql, dtype: BaseDtype): Sql;
  /** The days from 1970 to a date, and the microseconds to a datetime, each as a `BIGINT`. */
  daysOf(date: Sql): Sql;
  microsOf(datetime: Sql): Sql;
  /** The field at a position of a struct, counted from 0. */
  field(struct: Sql, dtype: StructDtype, position: number): Sql;
  /** A list with each item changed. `variable` is a name that no enclosing use has taken. */
  mapList(list: Sql, variable: string, change: (item: Sql) => Sql): Sql;
}
