import type { DuckDBConnection, DuckDBDataChunk, DuckDBMaterializedResult } from "@duckdb/node-api";
import type { Table } from "../columns/table.js";
import { baseOf, type Fields } from "../core/dtype.js";
import type { AsyncRequest, SqlStatement } from "../plan/backend.js";
import { DatabaseError } from "../sql/database/errors.js";
import { type Connections, interruptible, send } from "./connections.js";
import type { Library } from "./library.js";
import { readVectors } from "./read-vectors.js";

/** Chunks are decoded together, since each table has a dictionary of its own for each text column. */
const ROWS_DECODED_TOGETHER = 1 << 20;

export async function* select(
  library: Library,
  connections: Connections,
  statement: SqlStatement,
  fields: Fields,
  { signal, batchRows }: AsyncRequest,
): AsyncGenerator<Table> {
  const { connection, isOurs, release } = await connections.lease();
  if (batchRows === null || !isOurs) {
    const result = await send(connection, statement, signal).finally(release);
    return yield* tablesOf(
      library,
      wholeChunks(result as DuckDBMaterializedResult),
      fields,
      batchRows ?? ROWS_DECODED_TOGETHER,
    );
  }
  try {
    yield* tablesOf(library, streamedChunks(library, connection, statement, signal), fields, batchRows);
  } finally {
    release();
  }
}

function* wholeChunks(result: DuckDBMaterializedResult): Generator<DuckDBDataChunk> {
  for (let index = 0, count = result.chunkCount; index < count; index++) yield result.getChunk(index);
}

async function* streamedChunks(
  { api }: Library,
  connection: DuckDBConnection,
  statement: SqlStatement,
  signal: AbortSignal | undefined,
): AsyncGenerator<DuckDBDataChunk> {
  const result = await send(connection, statement, signal, "stream");
  let isOver = false;
  async function next(): Promise<DuckDBDataChunk | null> {
    const chunk = await interruptible(connection, result.fetchChunk(), signal);
    isOver = chunk === null || chunk.rowCount === 0;
    return isOver ? null : chunk;
  }
  try {
    for (let chunk; (chunk = await next()) !== null;) yield chunk;
  } finally {
    // Until a stream has ended, it keeps the database and its file open.
    while (!isOver) {
      connection.interrupt();
      await next();
    }
  }
  // A stream that fails just ends, and the client has no way to ask why. Computing it again, with no rows kept, tells.
  if (result.returnType !== api.ResultReturnType.INVALID) return;
  await send(
    connection,
    { ...statement, sql: `SELECT max(hash(COLUMNS(*))) FROM (${statement.sql})` },
    signal,
  );
  throw new DatabaseError("DuckDB", "the result ended before the query had finished");
}

async function* tablesOf(
  { raw }: Library,
  chunks: AsyncIterable<DuckDBDataChunk> | Iterable<DuckDBDataChunk>,
  fields: Fields,
  rows: number,
): AsyncGenerator<Table> {
  let gathered: DuckDBDataChunk[] = [];
  let height = 0;
  function decode(): Table {
    const columns = Array.from(fields, ([name, dtype], index) => {
      const pieces = gathered.map(({ chunk, rowCount }) => ({
        vector: raw.data_chunk_get_vector(chunk, index),
        length: rowCount,
      }));
      return [name, readVectors(raw, pieces, baseOf(dtype), [name])] as const;
    });
    const table = { fields, columns: new Map(columns), height };
    // The collector cannot see how much memory a chunk holds, so it would be in no hurry to free it.
    for (const chunk of gathered) chunk.reset();
    [gathered, height] = [[], 0];
    return table;
  }
  for await (const chunk of chunks) {
    gathered.push(chunk);
    height += chunk.rowCount;
    if (height >= rows) yield decode();
  }
  if (height > 0) yield decode();
}
