import { SqlBackend } from "../sql/database/backend.js";
import { databaseOf } from "../sql/database/database.js";
import { loadLibrary } from "./library.js";
import { openDuckDb } from "./open.js";
import { scan } from "./scan/scan.js";
import type { DuckDb, DuckDbSource } from "./types.js";

export { DatabaseError } from "../sql/database/errors.js";
export type { Database, TableName, TableOptions, WriteOptions } from "../sql/database/types.js";
export type { DuckDb, DuckDbSource, ScanOptions } from "./types.js";

/**
 * A DuckDB database within this process: a new one in memory, the one in a file, or one that you have open.
 *
 * @example
 * const db = await duckdb();
 * const orders = db.scan("orders/*.parquet", Orders);
 */
export async function duckdb(source?: DuckDbSource): Promise<DuckDb> {
  const driver = await openDuckDb(await loadLibrary(), source);
  const backend = new SqlBackend(driver);
  return {
    ...databaseOf(backend),
    scan: (path, schema, options) => scan(driver, backend, path, schema, options),
  };
}
