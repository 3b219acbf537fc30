import { createRequire } from "node:module";
import { join } from "node:path";
import type * as Pg from "pg";
import type * as TrinoClient from "trino-client";
import { ComputeError } from "../../core/errors.js";
import type { Library } from "../../duckdb/library.js";
import { openDuckDb } from "../../duckdb/open.js";
import { postgresDriver } from "../../postgres/driver.js";
import { ask } from "../../sql/database/ask.js";
import { abortable } from "../../sql/database/cancel.js";
import type { Driver } from "../../sql/database/driver.js";
import { DatabaseError, reasonOf } from "../../sql/database/errors.js";
import { raw } from "../../sql/sql.js";
import { trinoDriver } from "../../trino/driver.js";
import { UsageError } from "../usage-error.js";
import type { Address } from "./address.js";

/** A database that the command only reads. */
export interface Connection {
  readonly driver: Driver;
  /** Does the work where the database refuses any write, if it has such a place. */
  reading<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

const MILLIS_TO_CONNECT = 30_000;

/** Connects for the length of the work. A failure of the database is a `UsageError` that says which. */
export async function withDatabase<Result>(
  address: Address,
  folder: string,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  const connection = await connect(address, folder).catch((error: unknown) => {
    throw error instanceof UsageError
      ? error
      : new UsageError(`cannot reach ${address.shown}: ${reasonOf(error).reason}`);
  });
  try {
    return await work(connection);
  } catch (error) {
    // A view may fail on one of its own rows.
    if (!(error instanceof DatabaseError || error instanceof ComputeError)) throw error;
    throw new UsageError(`cannot read ${address.shown}: ${error.message}`);
  } finally {
    await connection.close();
  }
}

async function connect(address: Address, folder: string): Promise<Connection> {
  const find = (name: string): string => clientPath(name, folder, address);
  switch (address.kind) {
    case "postgres":
      return connectToPostgres(load<typeof Pg>(find("pg")), address.url);
    case "trino":
      return connectToTrino(load<typeof TrinoClient>(find("trino-client")), address.url);
    case "duckdb": {
      const path = find("@duckdb/node-api");
      const library: Library = {
        api: load(path),
        raw: createRequire(path)("@duckdb/node-bindings") as Library["raw"],
      };
      const driver = await openDuckDb(library, address.path, { access_mode: "READ_ONLY" });
      return { driver, reading: (work) => work(), close: () => driver.close() };
    }
  }
}

/** The project's own copy, or else one beside typeframe. */
function clientPath(name: string, folder: string, { shown }: Address): string {
  for (const from of [join(folder, "package.json"), import.meta.url]) {
    try {
      return createRequire(from).resolve(name);
    } catch {
      continue;
    }
  }
  throw new UsageError(`reading ${shown} needs its client, so run: npm install --save-dev ${name}`);
}

function load<Module>(path: string): Module {
  return createRequire(path)(path) as Module;
}

async function connectToPostgres({ Client }: typeof Pg, url: URL): Promise<Connection> {
  const client = new Client({ connectionString: url.href, connectionTimeoutMillis: MILLIS_TO_CONNECT });
  // The statement that is under way, or else the next, fails too.
  client.on("error", () => {});
  await client.connect();
  const send = (sql: string): Promise<unknown> =>
    client.query(sql).catch((error: unknown) => {
      throw new DatabaseError("PostgreSQL", reasonOf(error).reason);
    });
  return {
    driver: postgresDriver(client),
    // A setting of the session could outlive us behind a connection pooler.
    async reading(work) {
      await send("BEGIN READ ONLY");
      return work().finally(() => send("ROLLBACK").catch(() => {}));
    },
    close: () => client.end(),
  };
}

async function connectToTrino({ Trino, BasicAuth }: typeof TrinoClient, url: URL): Promise<Connection> {
  const [user, password] = [url.username || "typeframe", url.password].map(decodeURIComponent);
  const [catalog, schema] = url.pathname.split("/").slice(1).map(decodeURIComponent);
  const isSecure = password !== "" || url.port === "443" || url.searchParams.get("ssl") === "true";
  const client = Trino.create({
    server: `${isSecure ? "https" : "http"}://${url.host}`,
    catalog,
    schema,
    ...(password === ""
      ? { extraHeaders: { "X-Trino-User": user } }
      : { auth: new BasicAuth(user, password) }),
  });
  const driver = trinoDriver(client);
  const signal = AbortSignal.timeout(4 * MILLIS_TO_CONNECT);
  await abortable(ask(driver, raw("SELECT 1"), { one: "i64" }, signal), signal);
  return { driver, reading: (work) => work(), close: async () => {} };
}
