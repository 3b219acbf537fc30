import type { DuckDBConnection } from "@duckdb/node-api";
import { describeValue } from "../../core/describe-value.js";
import type { Fields } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { filesOf } from "../../io/scan/files.js";
import { bound, raw, type Sql, sql } from "../../sql/sql.js";
import type { Library } from "../library.js";

export const FORMATS = ["parquet", "csv", "json"] as const;
export type Format = (typeof FORMATS)[number];

const FORMAT_OF_ENDING: Readonly<Record<string, Format>> = {
  parquet: "parquet",
  pq: "parquet",
  csv: "csv",
  tsv: "csv",
  json: "json",
  jsonl: "json",
  ndjson: "json",
};

export function formatOfName(path: string): Format | undefined {
  const ending = /\.(\w+?)(?:\.gz|\.zst)?$/.exec(path.toLowerCase())?.[1] ?? "";
  return Object.hasOwn(FORMAT_OF_ENDING, ending) ? FORMAT_OF_ENDING[ending] : undefined;
}

export function formatOfFiles(files: readonly string[]): Format {
  const [format, ...others] = new Set(files.map(formatOfName));
  if (format !== undefined && others.length === 0) return format;
  const odd =
    files.find((file) => formatOfName(file) === undefined) ??
    files.find((file) => formatOfName(file) !== format)!;
  throw new SchemaError(
    `scan: cannot tell one format from names such as ${describeValue(odd)}: give the option format`,
  );
}

/** The files that typeframe's own scans would read. */
export async function filesAt(path: string): Promise<string[]> {
  return (await filesOf([path])).map((file) => file.path!);
}

/** A pattern that matches just this path. */
function literally(path: string): string {
  return path.replace(/[*?[]/g, "[$&]");
}

/** Files that are being held to a schema. */
export interface Scan {
  readonly library: Library;
  readonly connection: DuckDBConnection;
  readonly signal: AbortSignal | undefined;
  readonly files: readonly string[];
  readonly fields: Fields;
  readonly label: string;
}

/** Calls a table function of DuckDB's on the files. */
export type Reader = (fn: string, ...options: readonly Sql[]) => Sql;

export function callOn(files: readonly string[]): Reader {
  const paths = files.map((file) => bound(literally(file), "VARCHAR"));
  return (fn, ...options) => sql`${raw(fn)}(${[sql`[${paths}]`, ...options]})`;
}
