import { SqlBackend } from "../sql/database/backend.js";
import { databaseOf } from "../sql/database/database.js";
import type { Database } from "../sql/database/types.js";
import { trinoDriver } from "./driver.js";

export { DatabaseError } from "../sql/database/errors.js";
export type { Database, TableName, TableOptions, WriteOptions } from "../sql/database/types.js";

/** What `Trino.create` of `trino-client` gives. */
export interface TrinoClient {
  query(sql: string): Promise<unknown>;
  cancel(queryId: string): Promise<unknown>;
}

/**
 * The tables of a Trino cluster. A name that is not qualified is in the client's catalog and schema.
 *
 * @example
 * const orders = trino(client).table(["lake", "sales", "orders"], Orders, { key: "id" });
 */
export function trino(client: TrinoClient): Database {
  return databaseOf(new SqlBackend(trinoDriver(client)));
}
