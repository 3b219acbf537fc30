import { SchemaError } from "../core/errors.js";
import type { SqlStatement } from "../plan/backend.js";
import { cancellable } from "../sql/database/cancel.js";
import type { JsonRow } from "../sql/database/json-rows.js";
import { postgresError } from "./errors.js";

// The little that is used of `pg` and of PGlite, so that neither need be installed.

interface PgQuery {
  readonly text: string;
  readonly values: unknown[];
  readonly rowMode: "array";
  readonly types: { getTypeParser(): (value: unknown) => unknown };
}

export interface PgClient {
  query(query: PgQuery): Promise<{ rows: JsonRow[] }>;
  on?(event: "error", listener: (error: unknown) => void): unknown;
  off?(event: "error", listener: (error: unknown) => void): unknown;
  readonly host: string;
  readonly port: number;
  readonly processID: number;
  readonly secretKey: number;
  readonly connection: { readonly constructor: new () => PgSocket };
  /** The first is the name in later versions. */
  readonly _activeQuery?: { readonly text: string } | null;
  readonly activeQuery?: { readonly text: string } | null;
}

interface PgSocket {
  connect(portOrPath: number | string, host?: string): void;
  cancel(processID: number, secretKey: number): void;
  on(event: "connect" | "end" | "error", listener: () => void): PgSocket;
}

export interface PgPool {
  readonly totalCount: number;
  connect(): Promise<PgClient & { release(isBroken: boolean): void }>;
}

interface PGlite {
  query(sql: string, parameters: unknown[], options: object): Promise<{ rows: JsonRow[]; command?: string }>;
  exec: unknown;
}

export type SingleClient = PgClient | PGlite;

/** Sends one statement. Every column of its result must be text. */
export type Send = (statement: SqlStatement | string, signal?: AbortSignal) => Promise<JsonRow[]>;

export function checkClient(client: unknown): asserts client is PgPool | SingleClient {
  if (typeof (client as SingleClient | null)?.query === "function") return;
  // The value is not shown, since it may be a URL with a password.
  const advice = typeof client === "string" ? ": pass new Pool({ connectionString })" : "";
  throw new SchemaError(`postgres: expected a Pool or a Client of pg, or a PGlite${advice}`);
}

export function isPool(client: PgPool | SingleClient): client is PgPool {
  return "totalCount" in client;
}

/** For PGlite, by type: every parameter is text for the server to read, and so is every result. */
const AS_TEXT = new Proxy({ 25: String }, { get: () => String });

/** The parsers go with each statement, so the user's own are neither used nor changed. */
export function senderOf(client: SingleClient): Send {
  return async (statement, signal) => {
    signal?.throwIfAborted();
    const { sql, parameters } =
      typeof statement === "string" ? { sql: statement, parameters: [] } : statement;
    try {
      const result = await ("exec" in client
        ? sendToPGlite(client, sql, parameters)
        : sendToServer(client, sql, parameters, signal));
      return result.rows;
    } catch (error) {
      throw postgresError(error);
    }
  };
}

async function sendToPGlite(
  client: PGlite,
  sql: string,
  parameters: unknown[],
): Promise<{ rows: JsonRow[] }> {
  const result = await client.query(sql, parameters, {
    rowMode: "array",
    parsers: AS_TEXT,
    serializers: AS_TEXT,
  });
  // Where its engine crashes, as on a very large pattern, PGlite gives the rows so far and no error.
  if (result.command === undefined) throw new Error("PGlite stopped before the end of a statement");
  return result;
}

async function sendToServer(
  client: PgClient,
  text: string,
  values: unknown[],
  signal: AbortSignal | undefined,
): Promise<{ rows: JsonRow[] }> {
  const result = client.query({ text, values, rowMode: "array", types: { getTypeParser: () => String } });
  return cancellable(result, signal, () => isRunning(client, text) && requestCancel(client));
}

/** A statement may be waiting behind one of the user's, which must not be cancelled in its place. */
function isRunning(client: PgClient, text: string): boolean {
  return ("_activeQuery" in client ? client._activeQuery : client.activeQuery)?.text === text;
}

/** The protocol's own request, on a socket of its own: it needs no login, and no free place in a pool. */
function requestCancel({ connection, host, port, processID, secretKey }: PgClient): Promise<void> {
  return new Promise((resolve) => {
    const socket = new connection.constructor();
    socket.on("connect", () => socket.cancel(processID, secretKey));
    socket.on("end", resolve).on("error", resolve);
    if (host.startsWith("/")) socket.connect(`${host}/.s.PGSQL.${port}`);
    else socket.connect(port, host);
  });
}
