import type { SqlStatement } from "../plan/backend.js";
import { DatabaseError } from "../sql/database/errors.js";
import type { JsonRow } from "../sql/database/json-rows.js";
import { uniqueName } from "../sql/database/names.js";
import { inTurn } from "../sql/database/turns.js";
import { isPool, type PgPool, type Send, senderOf, type SingleClient } from "./clients.js";
import { postgresError } from "./errors.js";

/** The ways to use a connection, which differ between a pool and a single one that the user uses too. */
export interface Sessions {
  readonly send: Send;
  /** The rows of a statement, by cursor. */
  pages(statement: SqlStatement, rows: number, signal: AbortSignal | undefined): AsyncGenerator<JsonRow[]>;
  /** Keeps all that the work does, or none of it. */
  atomically(work: (send: Send) => Promise<void>): Promise<void>;
}

export function sessionsOf(client: PgPool | SingleClient): Sessions {
  return isPool(client) ? pooled(client) : shared(client);
}

function pooled(pool: PgPool): Sessions {
  return {
    async send(statement, signal) {
      const { send, release } = await borrow(pool);
      return send(statement, signal).finally(release);
    },
    async *pages(statement, rows, signal) {
      const { send, release } = await borrow(pool);
      try {
        await send("BEGIN");
        yield* fetchAll(send, await declare(send, statement, "WITHOUT HOLD", signal), rows, signal);
      } finally {
        await send("ROLLBACK").catch(ignore);
        release();
      }
    },
    async atomically(work) {
      const { send, release } = await borrow(pool);
      await transaction(send, work).finally(release);
    },
  };
}

async function borrow(pool: PgPool): Promise<{ send: Send; release: () => void }> {
  const client = await pool.connect().catch((error: unknown) => {
    throw postgresError(error);
  });
  const sendToClient = senderOf(client);
  let loss: unknown;
  let hasFailed = false;
  // A borrowed client that loses its connection between statements would otherwise end the process.
  const onError = (error: unknown): unknown => (loss ??= error);
  client.on?.("error", onError);
  return {
    async send(statement, signal) {
      if (loss !== undefined) throw postgresError(loss);
      hasFailed = false;
      return sendToClient(statement, signal).catch((error: unknown) => {
        hasFailed = error instanceof DatabaseError;
        throw error;
      });
    },
    release() {
      client.release(hasFailed || loss !== undefined);
      client.off?.("error", onError);
    },
  };
}

const NO_TRANSACTION = "25P01";

function shared(client: SingleClient): Sessions {
  const sendAtOnce = senderOf(client);
  const send: Send = (statement, signal) => inTurn(client, () => sendAtOnce(statement, signal));
  return {
    send,
    // A held cursor needs no transaction, into which the user's statements would fall between two pages.
    async *pages(statement, rows, signal) {
      const cursor = await declare(send, statement, "WITH HOLD", signal);
      try {
        yield* fetchAll(send, cursor, rows, signal);
      } finally {
        // This fails only where the cursor goes anyway, with its connection or its transaction.
        await send(`CLOSE ${cursor}`).catch(ignore);
      }
    },
    atomically: (work) =>
      inTurn(client, async () => {
        const savepoint = `SAVEPOINT ${uniqueName()}`;
        try {
          await sendAtOnce(savepoint);
        } catch (error) {
          if (error instanceof DatabaseError && error.code === NO_TRANSACTION)
            return transaction(sendAtOnce, work);
          throw error;
        }
        try {
          await work(sendAtOnce);
        } catch (error) {
          await sendAtOnce(`ROLLBACK TO ${savepoint}`)
            .then(() => sendAtOnce(`RELEASE ${savepoint}`))
            .catch(ignore);
          throw error;
        }
        await sendAtOnce(`RELEASE ${savepoint}`);
      }),
  };
}

async function transaction(send: Send, work: (send: Send) => Promise<void>): Promise<void> {
  await send("BEGIN");
  try {
    await work(send);
    // If a statement of the user's has failed in between, this says so, where COMMIT would quietly roll back.
    await send("SELECT");
  } catch (error) {
    await send("ROLLBACK").catch(ignore);
    throw error;
  }
  await send("COMMIT");
}

async function declare(
  send: Send,
  { sql, parameters }: SqlStatement,
  hold: "WITH HOLD" | "WITHOUT HOLD",
  signal: AbortSignal | undefined,
): Promise<string> {
  const cursor = uniqueName();
  await send({ sql: `DECLARE ${cursor} NO SCROLL CURSOR ${hold} FOR ${sql}`, parameters }, signal);
  return cursor;
}

/** FETCH counts in 32 bits. */
const MOST_FETCHED = 0x7fff_ffff;

async function* fetchAll(
  send: Send,
  cursor: string,
  rows: number,
  signal: AbortSignal | undefined,
): AsyncGenerator<JsonRow[]> {
  const count = Math.min(rows, MOST_FETCHED);
  for (;;) {
    const page = await send(`FETCH ${count} FROM ${cursor}`, signal);
    if (page.length > 0) yield page;
    if (page.length < count) return;
  }
}

function ignore(): void {}
