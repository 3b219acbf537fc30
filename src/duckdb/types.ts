import type { Dtypes } from "../core/dtype.js";
import type { Database, TableOptions } from "../sql/database/types.js";
import type { AsyncFrame } from "../types/async-frame.js";
import type { Schema } from "../types/schema.js";

/** A file's path, or a `DuckDBInstance` or a `DuckDBConnection` of `@duckdb/node-api`. */
export type DuckDbSource =
  | string
  | URL
  | { connect(): Promise<unknown>; closeSync(): void }
  | { createAppender(table: string): Promise<unknown> };

export interface ScanOptions<S extends Dtypes = Dtypes> extends TableOptions<S> {
  /** By default, it follows from the files' names. */
  readonly format?: "parquet" | "csv" | "json" | undefined;
}

export interface DuckDb extends Database {
  /**
   * The rows of a file, a glob or a folder, read by DuckDB. Folders such as `year=2026` give columns too.
   *
   * @example
   * db.scan("orders/*.parquet", Orders, { key: "id" });
   */
  scan<S extends Dtypes>(path: string, schema: Schema<S>, options?: NoInfer<ScanOptions<S>>): AsyncFrame<S>;
}
