import type { Table } from "../../columns/table.js";
import type { Dtype, Fields } from "../../core/dtype.js";
import type { AsyncRequest, SqlStatement } from "../../plan/backend.js";
import type { Wire } from "../compile.js";
import type { Dialect } from "../dialect.js";
import type { Sql } from "../sql.js";
import type { StoredColumn } from "./stored.js";

/** The parts of a table's name. */
export type Name = readonly string[];

/** All that the shared code asks of one database's client. */
export interface Driver {
  readonly engine: Engine;
  /** The user's client, or our own. Frames of one connection can meet in a statement. */
  readonly connection: object;
  /** The columns of a table or a view, or undefined if there is none. */
  describe(name: Name, signal: AbortSignal | undefined): Promise<StoredColumn[] | undefined>;
  /** Runs a statement whose columns went through the engine's `wire`. */
  select(statement: SqlStatement, fields: Fields, request: AsyncRequest): AsyncGenerator<Table>;
  /** Does the work in a transaction, if it can. */
  write(work: (writer: Writer) => Promise<void>, signal: AbortSignal | undefined): Promise<void>;
  close(): Promise<void>;
}

export interface Writer {
  describe(name: Name): Promise<StoredColumn[] | undefined>;
  create(name: Name, fields: Fields): Promise<void>;
  execute(statement: SqlStatement): Promise<void>;
  /** Undoes `create` where no transaction will, even after the signal has fired. */
  drop?(name: Name): Promise<void>;
  append(target: Target, tables: AsyncIterable<Table>): Promise<void>;
}

/** A table that rows are being added to. */
export interface Target {
  readonly name: Name;
  readonly fields: Fields;
  /** Whether it was made for just these fields. */
  readonly isNew: boolean;
  /** The statement that inserts a query's rows, which has a column for each field, as a plan holds it. */
  insert(rows: SqlStatement): SqlStatement;
}

/** How one database stores values, and the SQL for stored values that its dialect has no need of. */
export interface Engine {
  readonly dialect: Dialect;
  readonly wire: Required<Pick<Wire, "output">>;
  readonly ignoresCase: boolean;
  /** A column's or a field's name as the catalog would list it. */
  nameInCatalog(name: string): string;
  /** Whether a test for nulls or infinities is answered from statistics, with no rows read. */
  readonly keepsStatistics: boolean;
  /** Why it cannot store a dtype under a name, if it cannot. It is asked about the items and fields too. */
  obstacleTo(dtype: Dtype, name: string): string | undefined;
  readonly hasDecimalNaN: boolean;
  /** Null where it has no infinite dates. */
  readonly isInfinite: ((dateOrTimestamp: Sql) => Sql) | null;
  /** Null where it has none of microseconds, so that a duration is stored as an integer. */
  readonly intervals: { of(micros: Sql): Sql; hasMonths(interval: Sql): Sql } | null;
  /** Whether an array is other than a plain list. Null where none can be. */
  readonly isIrregular: ((array: Sql) => Sql) | null;
  hasTrue(flags: Sql): Sql;
  /** A stored value as text that compares by code point. */
  plainText(stored: Sql): Sql;
  /** Whether a timestamp has digits past its microseconds. */
  hasNanoseconds(timestamp: Sql): Sql;
  /** A held datetime, as a timestamp with a zone. */
  withZone(datetime: Sql): Sql;
}
