import type { DuckDBConnection, DuckDBInstance, DuckDBResult } from "@duckdb/node-api";
import type { SqlStatement } from "../plan/backend.js";
import { cancellable } from "../sql/database/cancel.js";
import { inTurn } from "../sql/database/turns.js";
import { duckdbError } from "./errors.js";

export interface Lease {
  readonly connection: DuckDBConnection;
  /** Whether it is ours alone for as long as we like. A stream ends at the next statement on its connection. */
  readonly isOurs: boolean;
  release(): void;
}

/** Where connections come from. */
export interface Connections {
  lease(): Promise<Lease>;
  close(): Promise<void>;
}

/** A connection for each piece of work, so that any number can run at once. */
export function connectionsTo(instance: DuckDBInstance, isOurs: boolean): Connections {
  const open = new Set<DuckDBConnection>();
  let isClosed = false;
  // DuckDB holds a file until its last connection has gone.
  const closeIfIdle = (): unknown => isClosed && isOurs && open.size === 0 && instance.closeSync();
  return {
    async lease() {
      const connection = await instance.connect().catch(rethrow);
      open.add(connection);
      return {
        connection,
        isOurs: true,
        release() {
          connection.closeSync();
          open.delete(connection);
          closeIfIdle();
        },
      };
    },
    async close() {
      isClosed = true;
      closeIfIdle();
    },
  };
}

/** The user's connection, for one piece of work at a time. */
export function turnsOn(connection: DuckDBConnection): Connections {
  return {
    lease: () =>
      new Promise((grant) => {
        void inTurn(
          connection,
          () => new Promise<void>((release) => grant({ connection, isOurs: false, release })),
        );
      }),
    close: async () => {},
  };
}

export async function withConnection<Result>(
  connections: Connections,
  work: (connection: DuckDBConnection) => Promise<Result>,
): Promise<Result> {
  const { connection, release } = await connections.lease();
  return work(connection).finally(release);
}

/** Runs a statement to its end, or for a stream only as far as its first rows. */
export async function send(
  connection: DuckDBConnection,
  statement: SqlStatement | string,
  signal?: AbortSignal,
  how: "run" | "stream" = "run",
): Promise<DuckDBResult> {
  signal?.throwIfAborted();
  const { sql, parameters } = typeof statement === "string" ? { sql: statement, parameters: [] } : statement;
  const values = parameters.length === 0 ? undefined : (parameters as string[]);
  return interruptible(connection, connection[how](sql, values), signal);
}

export function interruptible<Result>(
  connection: DuckDBConnection,
  work: Promise<Result>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  return cancellable(work, signal, () => connection.interrupt()).catch(rethrow);
}

/** The few rows of a statement of our own. */
export async function rowsOf(
  connection: DuckDBConnection,
  statement: SqlStatement | string,
  signal?: AbortSignal,
): Promise<unknown[][]> {
  return (await send(connection, statement, signal)).getRows();
}

export function rethrow(thrown: unknown): never {
  throw duckdbError(thrown);
}
