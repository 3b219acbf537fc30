import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type DuckDBConnection, DuckDBDataChunk, DuckDBInstance, INTEGER, VARCHAR } from "@duckdb/node-api";
import bindings from "@duckdb/node-bindings";

/** A generated column: 32-bit integers and the SQL that makes values of them, or a function that gives each row's text in turn. */
export type Generated =
  { readonly integers: Int32Array; sql(name: string): string } | ((row: number) => string);

export interface GeneratedTable {
  readonly rows: number;
  readonly columns: Readonly<Record<string, Generated>>;
}

export function fill(rows: number, value: (row: number) => number): Int32Array {
  const integers = new Int32Array(rows);
  for (let row = 0; row < rows; row++) integers[row] = value(row);
  return integers;
}

export const bigints = (integers: Int32Array): Generated => ({ integers, sql: (name) => `${name}::BIGINT` });

/** Each integer is a position in `words`. */
export const among = (words: readonly string[], integers: Int32Array): Generated => ({
  integers,
  sql: (name) => `[${words.map(sqlText).join(", ")}][${name} + 1]`,
});

/**
 * The path of each table's Parquet file, which DuckDB writes with its default settings. The files stay in the system's
 * temporary folder, so `generate` runs only the first time that `key` is asked for.
 */
export async function cachedParquet<Name extends string>(
  key: string,
  names: readonly Name[],
  generate: () => Record<Name, GeneratedTable>,
): Promise<Record<Name, string>> {
  const folder = join(tmpdir(), "typeframe-bench-data", key);
  if (!existsSync(folder)) await writeFolder(folder, generate());
  return Object.fromEntries(names.map((name) => [name, join(folder, `${name}.parquet`)])) as never;
}

/** The folder appears whole or not at all, so processes may race to write it. */
async function writeFolder(folder: string, tables: Record<string, GeneratedTable>): Promise<void> {
  mkdirSync(dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  const instance = await DuckDBInstance.create(":memory:");
  const connection = await instance.connect();
  try {
    for (const [name, table] of Object.entries(tables)) {
      await writeTable(connection, table, join(draft, `${name}.parquet`));
    }
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    connection.closeSync();
    instance.closeSync();
    rmSync(draft, { recursive: true, force: true });
  }
}

const CHUNK_ROWS = 2048;

async function writeTable(connection: DuckDBConnection, table: GeneratedTable, path: string): Promise<void> {
  const entries = Object.entries(table.columns);
  const types = entries.map(([, column]) => (typeof column === "function" ? VARCHAR : INTEGER));
  const declared = entries.map(([name], at) => `${name} ${types[at].toString()}`);
  await connection.run(`CREATE OR REPLACE TABLE staged (${declared.join(", ")})`);
  const appender = await connection.createAppender("staged");
  for (let start = 0; start < table.rows; start += CHUNK_ROWS) {
    const chunk = DuckDBDataChunk.create(types, Math.min(CHUNK_ROWS, table.rows - start));
    entries.forEach(([, column], at) => copyInto(chunk, at, column, start));
    appender.appendDataChunk(chunk);
  }
  appender.closeSync();
  const values = entries.map(([name, column]) =>
    typeof column === "function" ? name : `${column.sql(name)} AS ${name}`,
  );
  await connection.run(`COPY (SELECT ${values.join(", ")} FROM staged) TO ${sqlText(path)} (FORMAT parquet)`);
}

function copyInto({ chunk, rowCount }: DuckDBDataChunk, at: number, column: Generated, start: number): void {
  const vector = bindings.data_chunk_get_vector(chunk, at);
  if (typeof column === "function") {
    for (let row = 0; row < rowCount; row++)
      bindings.vector_assign_string_element(vector, row, column(start + row));
  } else {
    const { buffer, byteOffset, byteLength } = column.integers.subarray(start, start + rowCount);
    bindings.copy_data_to_vector(vector, 0, buffer as ArrayBuffer, byteOffset, byteLength);
  }
}

export const sqlText = (text: string): string => `'${text.replaceAll("'", "''")}'`;
