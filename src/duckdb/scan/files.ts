import type { DuckDBConnection } from "@duckdb/node-api";
import { describeValue } from "../../core/describe-value.js";
import type { Fields } from "../../core/dtype.js";
import { DataError, SchemaError } from "../../core/errors.js";
import { isBookkeeping } from "../../io/hive.js";
import { builtIn } from "../../io/source/node.js";
import { bound, raw, type Sql, sql } from "../../sql/sql.js";
import { rowsOf } from "../connections.js";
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

/** A file, or the files that a glob matches or a folder holds, less those that writers keep for themselves. */
export async function filesAt(
  connection: DuckDBConnection,
  path: string,
  signal: AbortSignal | undefined,
): Promise<string[]> {
  const { stat } = await builtIn("node:fs/promises");
  const found = await stat(path).catch(() => undefined);
  if (found?.isFile()) return [path];
  const pattern = found === undefined ? path : `${literally(path.replace(/\/+$/, ""))}/**`;
  const rows = await rowsOf(
    connection,
    { sql: "SELECT file FROM glob($1) ORDER BY file", parameters: [pattern] },
    signal,
  );
  const depth =
    pattern.slice(0, Math.max(pattern.search(found === undefined ? /[*?[]/ : /\*\*$/), 0)).split("/").length -
    1;
  const named = pattern.split("/");
  // What the pattern itself starts with a dot or an underscore is wanted.
  const isKept = (part: string): boolean =>
    !isBookkeeping(part) || named.slice(depth).some((each) => each[0] === part[0]);
  const files = rows
    .map(([file]) => file as string)
    .filter((file) => file.split(/[/\\]/).slice(depth).every(isKept));
  if (files.length === 0) throw new DataError(`no file matches ${describeValue(path)}`, { file: path });
  return files;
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
