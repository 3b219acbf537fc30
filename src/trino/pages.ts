import { SchemaError } from "../core/errors.js";
import { cancellable } from "../sql/database/cancel.js";
import { DatabaseError, reasonOf } from "../sql/database/errors.js";
import type { JsonRow } from "../sql/database/json-rows.js";
import { type Failure, trinoError } from "./errors.js";

// The little that is used of `trino-client`, so that it need not be installed.

interface Page {
  readonly id?: string;
  readonly nextUri?: string;
  readonly data?: JsonRow[];
  readonly error?: Failure;
  readonly stats?: { readonly state: string };
}

interface Pages {
  next(): Promise<{ value: Page; done?: boolean }>;
  /** `next` waits for rows, so only this knows the query's id while there are none. */
  readonly iter?: { readonly queryResult?: Page };
}

export interface Client {
  query(query: { query: string; extraHeaders: Record<string, string> }): Promise<Pages>;
  cancel(id: string): Promise<unknown>;
}

export function checkClient(client: unknown): asserts client is Client {
  const { query, cancel } = Object(client) as Partial<Client>;
  if (typeof query === "function" && typeof cancel === "function") return;
  // The value is not shown, since it may hold a password.
  throw new SchemaError("trino: expected a client of trino-client, as Trino.create({ server }) gives");
}

/** They go with each query, so the user's client needs none and keeps its own. */
const HEADERS = { "X-Trino-Time-Zone": "UTC", "X-Trino-Client-Capabilities": "PARAMETRIC_DATETIME" };

export async function allRows(
  client: Client,
  sql: string,
  signal: AbortSignal | undefined,
): Promise<JsonRow[]> {
  const pages: JsonRow[][] = [];
  for await (const page of pagesOf(client, sql, signal)) pages.push(page);
  return pages.flat();
}

/** The rows of a statement, a page at a time. Unless it runs to its end, it is cancelled. */
export async function* pagesOf(
  client: Client,
  sql: string,
  signal: AbortSignal | undefined,
): AsyncGenerator<JsonRow[]> {
  signal?.throwIfAborted();
  const pages = await client.query({ query: sql, extraHeaders: HEADERS }).catch(rethrow);
  let id = pages.iter?.queryResult?.id;
  let isOver = false;
  const cancel = async (): Promise<unknown> => id !== undefined && client.cancel(id);
  try {
    while (!isOver) {
      const { value: page } = await cancellable(pages.next(), signal, cancel).catch(rethrow);
      id ??= page?.id;
      isOver = page?.stats !== undefined && page.nextUri === undefined;
      checkPage(page);
      if (page.data !== undefined && page.data.length > 0) yield page.data;
    }
  } finally {
    // The cluster drops a query that nobody asks about, so a request that fails does no lasting harm.
    if (!isOver) await cancel().catch(() => {});
  }
}

/** The client takes any answer that names no next page for the last, be it a failure or a proxy's web page. */
function checkPage(page: Page | undefined): void {
  if (page?.error !== undefined) throw trinoError(page.error);
  if (page?.nextUri !== undefined || page?.stats?.state === "FINISHED") return;
  throw new DatabaseError("Trino", "the result ended before the query had finished");
}

function rethrow(thrown: unknown): never {
  const { reason, code } = reasonOf(thrown);
  throw new DatabaseError("Trino", reason, code);
}
