import { UnsupportedError } from "../core/errors.js";
import type { Driver, Writer } from "../sql/database/driver.js";
import { jsonBatches, tableFromJson } from "../sql/database/json-rows.js";
import { createStatement } from "../sql/database/names.js";
import { describe } from "./catalog.js";
import { checkClient, type Send } from "./clients.js";
import { defineColumn, engine, FORMS, isTooLong, LONGEST_NAME, rowsIn } from "./engine.js";
import { sessionsOf } from "./sessions.js";

const CHARACTERS_IN_A_STATEMENT = 4_000_000;

export function postgresDriver(client: unknown): Driver {
  checkClient(client);
  const sessions = sessionsOf(client);
  return {
    engine,
    connection: client,
    describe: (name, signal) => describe(sessions.send, name, signal),
    async *select(statement, fields, { signal, batchRows }) {
      const pages =
        batchRows === null
          ? [await sessions.send(statement, signal)]
          : sessions.pages(statement, batchRows, signal);
      for await (const rows of pages) yield tableFromJson(rows, fields, FORMS);
    },
    write: (work, signal) => sessions.atomically((send) => work(writerOn(send, signal))),
    close: async () => {},
  };
}

function writerOn(send: Send, signal: AbortSignal | undefined): Writer {
  return {
    describe: (name) => describe(send, name, signal),
    async create(name, fields) {
      if (name.some(isTooLong))
        throw new UnsupportedError("createTable", "PostgreSQL", `a name has at most ${LONGEST_NAME} bytes`);
      await send(createStatement(name, fields, defineColumn), signal);
    },
    execute: async (statement) => void (await send(statement, signal)),
    async append({ fields, insert }, tables) {
      for await (const json of jsonBatches(tables, fields, FORMS, CHARACTERS_IN_A_STATEMENT)) {
        await send(insert(rowsIn(json, fields)), signal);
      }
    },
  };
}
