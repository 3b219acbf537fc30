import * as duck from "@duckdb/node-api";
import { expect } from "vitest";
import { type Dtype, type Dtypes, type EnumDtype, kindOf, type StructDtype } from "../../src/core/dtype.js";
import { toInteger } from "../../src/core/scalar.js";
import { MILLIS_PER_DAY } from "../../src/core/time.js";

/** What the bridge needs of a frame. */
export interface FrameLike {
  readonly dtypes: object;
  readonly columns: readonly string[];
  toRows(options: { int64: "bigint" }): object[];
}

/** DuckDB in this process, as an oracle. */
export interface Oracle {
  /** Copies a frame into a table. DuckDB's own `rowid` then gives each row's position. */
  load(name: string, frame: FrameLike): Promise<void>;
  /** The result as row objects. Integers are numbers, and bigints only past 2^53. */
  rows(sql: string): Promise<Record<string, unknown>[]>;
  /** Expects the same column names and the same rows, in order. Floats may differ in the tenth digit. */
  expectSame(frame: FrameLike, sql: string): Promise<void>;
}

export async function openOracle(tables: Record<string, FrameLike> = {}): Promise<Oracle> {
  const options = { threads: "1", autoinstall_known_extensions: "false" };
  const connection = await (await duck.DuckDBInstance.create(":memory:", options)).connect();
  const oracle: Oracle = {
    async load(name, frame) {
      const dtypes = frame.columns.map((column) => (frame.dtypes as Dtypes)[column]);
      const types = dtypes.map(duckType);
      const declared = frame.columns.map((column, i) => `${quoted(column)} ${types[i].toString()}`);
      await connection.run(`CREATE OR REPLACE TABLE ${quoted(name)} (${declared.join(", ")})`);
      const appender = await connection.createAppender(name);
      const rows = rowsOf(frame).map((row) =>
        frame.columns.map((column, i) => duckValue(row[column], dtypes[i])),
      );
      for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
        const chunk = duck.DuckDBDataChunk.create(types);
        chunk.setRows(rows.slice(start, start + CHUNK_ROWS));
        appender.appendDataChunk(chunk);
      }
      appender.closeSync();
    },
    async rows(sql) {
      return (await connection.runAndReadAll(sql)).getRowObjectsJS().map(narrowed) as Record<
        string,
        unknown
      >[];
    },
    async expectSame(frame, sql) {
      const result = await connection.runAndReadAll(sql);
      expect(frame.columns).toEqual(result.columnNames());
      const [ours, theirs] = [rowsOf(frame).map(narrowed), result.getRowObjectsJS().map(narrowed)];
      expect(ours.length, "number of rows").toBe(theirs.length);
      const floats = new Set(
        frame.columns.filter((name) => kindOf((frame.dtypes as Dtypes)[name]) === "f64"),
      );
      const row = ours.findIndex((our, i) => !agree(our, theirs[i], floats));
      if (row !== -1) expect(ours[row], `row ${row}`).toStrictEqual(theirs[row]);
    },
  };
  for (const [name, frame] of Object.entries(tables)) await oracle.load(name, frame);
  return oracle;
}

/** A name as SQL writes it. */
export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

const CHUNK_ROWS = 2048;

const DUCK_TYPES = {
  i64: duck.BIGINT,
  u32: duck.UINTEGER,
  f64: duck.DOUBLE,
  str: duck.VARCHAR,
  bool: duck.BOOLEAN,
  date: duck.DATE,
  datetime: duck.TIMESTAMP,
};

function rowsOf(frame: FrameLike): Record<string, unknown>[] {
  return frame.toRows({ int64: "bigint" }) as Record<string, unknown>[];
}

function mapValues<From, To>(record: object, change: (value: From, name: string) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}

function duckType(dtype: Dtype): duck.DuckDBType {
  const kind = kindOf(dtype);
  if (kind === "enum") return duck.ENUM((dtype as EnumDtype).values);
  return kind === "struct"
    ? duck.STRUCT(mapValues((dtype as StructDtype).fields, duckType))
    : DUCK_TYPES[kind];
}

function duckValue(value: unknown, dtype: Dtype): duck.DuckDBValue {
  if (value instanceof Date) {
    return kindOf(dtype) === "date"
      ? duck.dateValue(value.getTime() / MILLIS_PER_DAY)
      : duck.timestampValue(BigInt(value.getTime()) * 1000n);
  }
  if (typeof value !== "object" || value === null) return value as duck.DuckDBValue;
  const { fields } = dtype as StructDtype;
  return duck.structValue(mapValues(value, (member, name) => duckValue(member, fields[name])));
}

function narrowed(value: unknown): unknown {
  if (typeof value === "bigint") return toInteger(value);
  return typeof value !== "object" || value === null || value instanceof Date
    ? value
    : mapValues(value, narrowed);
}

function agree(ours: unknown, theirs: unknown, floats?: ReadonlySet<string>): boolean {
  if (ours === theirs || Object.is(ours, theirs)) return true;
  if (ours instanceof Date && theirs instanceof Date) return ours.getTime() === theirs.getTime();
  if (typeof ours !== "object" || typeof theirs !== "object" || ours === null || theirs === null)
    return false;
  return Object.entries(theirs).every(([name, their]) => {
    const our = (ours as Record<string, unknown>)[name];
    return agree(our, their) || (floats?.has(name) === true && nearlyEqual(our, their));
  });
}

function nearlyEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== "number" || typeof b !== "number" || !Number.isFinite(b)) return false;
  return Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b));
}
