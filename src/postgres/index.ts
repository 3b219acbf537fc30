import { SqlBackend } from "../sql/database/backend.js";
import { databaseOf } from "../sql/database/database.js";
import type { Database } from "../sql/database/types.js";
import { postgresDriver } from "./driver.js";

export { DatabaseError } from "../sql/database/errors.js";
export type { Database, TableName, TableOptions, WriteOptions } from "../sql/database/types.js";

/** A `Pool` or a connected `Client` of `pg`, or a PGlite. */
export interface PostgresClient {
  query(sql: string): Promise<{ rows: unknown[] }>;
}

/**
 * The tables of a PostgreSQL database. The client stays yours: its settings are not changed, and it is not closed.
 *
 * @example
 * const orders = postgres(pool).table("orders", Orders, { key: "id" });
 */
export function postgres(client: PostgresClient): Database {
  return databaseOf(new SqlBackend(postgresDriver(client)));
}
