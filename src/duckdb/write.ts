import type { DuckDBConnection } from "@duckdb/node-api";
import type { Table } from "../columns/table.js";
import { rowsOf as sliceRows } from "../columns/table-rows.js";
import type { Fields } from "../core/dtype.js";
import type { Name, Target, Writer } from "../sql/database/driver.js";
import { createStatement, nullConstraint, qualified, uniqueName } from "../sql/database/names.js";
import { describe } from "./catalog.js";
import { rethrow, rowsOf, send } from "./connections.js";
import { columnType, engine } from "./engine.js";
import type { Library } from "./library.js";
import { writeVector } from "./write-vectors.js";

/** Appending does not wait, so other work, such as a signal's timer, gets a turn after this many chunks. */
const CHUNKS_IN_A_TURN = 32;

export async function write(
  library: Library,
  connection: DuckDBConnection,
  work: (writer: Writer) => Promise<void>,
  signal: AbortSignal | undefined,
): Promise<void> {
  const writer = writerOn(library, connection, signal);
  if (await isInTransaction(connection)) {
    // There are no savepoints. An insert is one statement, and a new table is dropped.
    return work({
      ...writer,
      drop: async (name) => void (await send(connection, `DROP TABLE ${qualified(name)}`)),
    });
  }
  await send(connection, "BEGIN");
  try {
    await work(writer);
  } catch (error) {
    await send(connection, "ROLLBACK").catch(() => {});
    throw error;
  }
  await send(connection, "COMMIT");
}

/** A `BEGIN` that failed would spoil the user's transaction. Outside one, each statement has a new id. */
async function isInTransaction(connection: DuckDBConnection): Promise<boolean> {
  const id = async (): Promise<unknown> => (await rowsOf(connection, "SELECT txid_current()"))[0][0];
  return (await id()) === (await id());
}

function writerOn(library: Library, connection: DuckDBConnection, signal: AbortSignal | undefined): Writer {
  async function appendTo(
    [catalog, schema, table]: Name,
    fields: Fields,
    tables: AsyncIterable<Table>,
  ): Promise<void> {
    const { raw, api } = library;
    const appender = await connection.createAppender(table, schema, catalog).catch(rethrow);
    const types = Array.from({ length: fields.size }, (_, index) => appender.columnType(index));
    const chunk = api.DuckDBDataChunk.create(types);
    const size = raw.vector_size();
    const call = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        rethrow(error);
      }
    };
    let appended = 0;
    try {
      for await (const whole of tables) {
        for (let start = 0; start < whole.height; start += size) {
          const { columns, height } = sliceRows(whole, start, start + size);
          chunk.reset();
          [...fields].forEach(([name, dtype], index) => {
            const vector = raw.data_chunk_get_vector(chunk.chunk, index);
            writeVector(library, columns.get(name)!, { vector, type: types[index], dtype, path: [name] });
          });
          chunk.rowCount = height;
          call(() => appender.appendDataChunk(chunk));
          if (++appended % CHUNKS_IN_A_TURN === 0) await new Promise(setImmediate);
          signal?.throwIfAborted();
        }
      }
      call(() => appender.flushSync());
    } finally {
      // An appender writes what it still has as it closes.
      appender.clear();
      call(() => appender.closeSync());
    }
  }

  /** The appender fills whole rows in the table's own types, so other tables are reached through a temporary one. */
  async function appendByStaging({ fields, insert }: Target, tables: AsyncIterable<Table>): Promise<void> {
    const staging = ["temp", "main", uniqueName()];
    const columns = [...fields.values()].map(
      (dtype, index) => `c${index} ${engine.dialect.types.typeOf(dtype)}`,
    );
    await send(connection, `CREATE TEMPORARY TABLE ${qualified(staging)} (${columns.join(", ")})`, signal);
    try {
      await appendTo(staging, fields, tables);
      await send(connection, insert({ sql: `SELECT * FROM ${qualified(staging)}`, parameters: [] }), signal);
    } finally {
      // This fails only in a transaction that has failed, whose end takes the table with it.
      await send(connection, `DROP TABLE ${qualified(staging)}`).catch(() => {});
    }
  }

  return {
    describe: (name) => describe(library, connection, name, signal),
    async create(name, fields) {
      await send(
        connection,
        createStatement(name, fields, (dtype) => columnType(dtype) + nullConstraint(dtype)),
        signal,
      );
    },
    execute: async (statement) => void (await send(connection, statement, signal)),
    async append(target, tables) {
      if (!target.isNew || target.name.length > 1) return appendByStaging(target, tables);
      const [home] = await rowsOf(connection, "SELECT current_database(), current_schema()", signal);
      await appendTo([...(home as string[]), ...target.name], target.fields, tables);
    },
  };
}
