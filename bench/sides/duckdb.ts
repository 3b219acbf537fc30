import {
  type DuckDBConnection,
  DuckDBInstance,
  type DuckDBMaterializedResult,
  DuckDBVector,
} from "@duckdb/node-api";
import bindings from "@duckdb/node-bindings";
import { type Files, textColumns } from "../data/files.js";
import type { Answer } from "../harness/fingerprint.js";
import type { Side, Way } from "./side.js";

export const duckdb: Side = async (files) => {
  const instance = await DuckDBInstance.create(":memory:");
  const [plain, encoded] = [await instance.connect(), await instance.connect()];
  for (const [name, { parquet }] of Object.entries(files)) {
    await plain.run(`CREATE TABLE ${name} AS FROM read_parquet($1)`, [parquet]);
  }
  await shadowWithEnums(encoded, files);
  return {
    waysToRun: async ({ duckdb: sql, tryEncoded }) => [
      await prepare("prepared", plain, sql),
      ...(tryEncoded ? [await prepare("prepared, ENUM", encoded, sql)] : []),
    ],
    close() {
      for (const open of [plain, encoded, instance]) open.closeSync();
    },
  };
};

/** Temporary tables of the same names, which only this connection sees. Each ENUM is in the order of its text. */
async function shadowWithEnums(connection: DuckDBConnection, files: Files): Promise<void> {
  for (const [table, { dtypes }] of Object.entries(files)) {
    const texts = textColumns(dtypes);
    if (texts.length === 0) continue;
    for (const text of texts) {
      const values = `SELECT DISTINCT ${text} FROM ${table} WHERE ${text} IS NOT NULL ORDER BY 1`;
      await connection.run(`CREATE TYPE ${table}_${text} AS ENUM (${values})`);
    }
    const casts = texts.map((text) => `${text}::${table}_${text} AS ${text}`).join(", ");
    await connection.run(`CREATE TEMP TABLE ${table} AS SELECT * REPLACE (${casts}) FROM ${table}`);
  }
}

/** `run` leaves the whole result in DuckDB's own memory: nothing becomes a JavaScript value while timed. */
async function prepare(
  name: string,
  connection: DuckDBConnection,
  sql: string,
): Promise<Way<DuckDBMaterializedResult>> {
  const statement = await connection.prepare(sql);
  return { name, run: () => statement.run(), read };
}

function read(result: DuckDBMaterializedResult): Answer {
  const names = result.columnNames();
  const types = result.columnTypes();
  const columns = names.map(() => new Array<unknown>(result.rowCount));
  for (let index = 0, start = 0; start < result.rowCount; index++) {
    const chunk = result.getChunk(index);
    const rows = chunk.rowCount;
    columns.forEach((column, at) => {
      // `getColumnVector` would fetch all the values of an ENUM again for each chunk.
      const vector = DuckDBVector.create(bindings.data_chunk_get_vector(chunk.chunk, at), rows, types[at]);
      for (let row = 0; row < rows; row++) column[start + row] = vector.getItem(row);
    });
    start += rows;
  }
  return Object.fromEntries(names.map((name, at) => [name, columns[at]]));
}
