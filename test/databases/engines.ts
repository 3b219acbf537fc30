import { DuckDBInstance } from "@duckdb/node-api";
import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import { Trino } from "trino-client";
import { type Database, duckdb } from "typeframe/duckdb";
import { postgres } from "typeframe/postgres";
import { trino } from "typeframe/trino";
import { uniqueName } from "../../src/sql/database/names.js";

// `npm test` has the two engines that need no server. `npm run test:servers` sets these, and has the other two.
export const POSTGRES_URL = process.env.TYPEFRAME_TEST_POSTGRES;
export const TRINO_URL = process.env.TYPEFRAME_TEST_TRINO;

/** An empty database, or an empty schema of a server's. */
export interface Opened {
  readonly db: Database;
  /** Runs SQL through the client alone, and gives the rows as arrays. */
  execute(sql: string, parameters?: unknown[]): Promise<unknown[][]>;
  close(): Promise<void>;
}

export interface TestEngine {
  readonly name: "DuckDB" | "PGlite" | "PostgreSQL" | "Trino";
  readonly dialect: "duckdb" | "postgres" | "trino";
  open(): Promise<Opened>;
}

export async function openDuckDb(): Promise<Opened & { instance: DuckDBInstance }> {
  const instance = await DuckDBInstance.create(":memory:", {
    autoinstall_known_extensions: "false",
    autoload_known_extensions: "false",
  });
  const connection = await instance.connect();
  await connection.run("SET GLOBAL TimeZone = 'Asia/Kathmandu'");
  return {
    instance,
    db: await duckdb(instance),
    execute: async (sql, parameters) =>
      (await connection.runAndReadAll(sql, parameters as string[] | undefined)).getRowsJson(),
    async close() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

let sharedPglite: PGlite | undefined;

/** It takes seconds to start, so a process has one. Only one schema of it is open at a time. */
export async function openPglite(): Promise<Opened & { client: PGlite }> {
  const client = (sharedPglite ??= new PGlite());
  const schema = uniqueName();
  await client.exec(`CREATE SCHEMA ${schema}; SET search_path = ${schema}; SET TIME ZONE 'Asia/Kathmandu'`);
  return {
    client,
    db: postgres(client),
    execute: async (sql, parameters) =>
      (await client.query<unknown[]>(sql, parameters, { rowMode: "array" })).rows,
    close: async () => void (await client.exec(`DROP SCHEMA ${schema} CASCADE`)),
  };
}

export async function openPostgres(): Promise<Opened & { config: pg.ClientConfig; pool: pg.Pool }> {
  const schema = uniqueName();
  const config = { connectionString: POSTGRES_URL, options: `-c search_path=${schema}` };
  const pool = new pg.Pool(config);
  await pool.query(`CREATE SCHEMA ${schema}`);
  return {
    config,
    pool,
    db: postgres(pool),
    execute: async (text, values = []) => (await pool.query({ text, values, rowMode: "array" })).rows,
    async close() {
      await pool.query(`DROP SCHEMA ${schema} CASCADE`);
      await pool.end();
    },
  };
}

export async function openTrino(): Promise<Opened & { client: Trino; schema: string }> {
  const schema = uniqueName();
  const client = Trino.create({
    server: TRINO_URL!,
    catalog: "memory",
    schema,
    extraHeaders: { "X-Trino-User": "test" },
  });
  async function execute(sql: string): Promise<unknown[][]> {
    const rows: unknown[][][] = [];
    for await (const { data, error } of await client.query(sql)) {
      if (error) throw new Error(error.message);
      rows.push(data ?? []);
    }
    return rows.flat();
  }
  await execute(`CREATE SCHEMA ${schema}`);
  return {
    client,
    schema,
    db: trino(client),
    execute,
    async close() {
      // The connector for tables in memory has no CASCADE.
      const tables = await execute(
        `SELECT table_name, table_type FROM information_schema.tables WHERE table_schema = '${schema}'`,
      );
      for (const [name, type] of tables as string[][]) {
        await execute(`DROP ${type === "VIEW" ? "VIEW" : "TABLE"} "${name.replaceAll('"', '""')}"`);
      }
      await execute(`DROP SCHEMA ${schema}`);
    },
  };
}

const ON_SERVERS: TestEngine[] = [
  ...(POSTGRES_URL ? [{ name: "PostgreSQL", dialect: "postgres", open: openPostgres } as const] : []),
  ...(TRINO_URL ? [{ name: "Trino", dialect: "trino", open: openTrino } as const] : []),
];

export const ENGINES: readonly TestEngine[] =
  ON_SERVERS.length > 0
    ? ON_SERVERS
    : [
        { name: "DuckDB", dialect: "duckdb", open: openDuckDb },
        { name: "PGlite", dialect: "postgres", open: openPglite },
      ];
