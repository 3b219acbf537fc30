import type { Driver, Writer } from "../sql/database/driver.js";
import { DatabaseError } from "../sql/database/errors.js";
import { jsonBatches, tableFromJson } from "../sql/database/json-rows.js";
import { createStatement, nullConstraint, qualified } from "../sql/database/names.js";
import { describe } from "./catalog.js";
import { columnType, engine, FORMS, rowsIn } from "./engine.js";
import { allRows, checkClient, type Client, pagesOf } from "./pages.js";

/** Quoting can double it, and a statement has at most a million characters unless the cluster allows more. */
const CHARACTERS_IN_A_STATEMENT = 450_000;

export function trinoDriver(client: unknown): Driver {
  checkClient(client);
  return {
    engine,
    connection: client,
    describe: (name, signal) => describe(client, name, signal),
    async *select({ sql }, fields, { signal }) {
      for await (const rows of pagesOf(client, sql, signal)) yield tableFromJson(rows, fields, FORMS);
    },
    write: (work, signal) => work(writerOn(client, signal)),
    close: async () => {},
  };
}

function writerOn(client: Client, signal: AbortSignal | undefined): Writer {
  const execute = async ({ sql }: { sql: string }): Promise<void> =>
    void (await allRows(client, sql, signal));
  return {
    describe: (name) => describe(client, name, signal),
    // It is not cancelled, since there would be no telling whether the table was made.
    async create(name, fields) {
      try {
        await allRows(
          client,
          createStatement(name, fields, (dtype) => columnType(dtype) + nullConstraint(dtype)),
          undefined,
        );
      } catch (error) {
        // Many connectors have no NOT NULL.
        if (!(error instanceof DatabaseError && error.code === "NOT_SUPPORTED")) throw error;
        await allRows(client, createStatement(name, fields, columnType), undefined);
      }
    },
    execute,
    drop: async (name) => void (await allRows(client, `DROP TABLE ${qualified(name)}`, undefined)),
    async append({ fields, insert }, tables) {
      for await (const json of jsonBatches(tables, fields, FORMS, CHARACTERS_IN_A_STATEMENT)) {
        await execute(insert(rowsIn(json, fields)));
      }
    },
  };
}
