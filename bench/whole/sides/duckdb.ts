import {
  DuckDBDateValue,
  DuckDBDecimalValue,
  DuckDBInstance,
  type DuckDBMaterializedResult,
  type DuckDBValue,
} from "@duckdb/node-api";
import { sqlText } from "../../data/cached-parquet.js";
import type { Answer } from "../../harness/fingerprint.js";
import type { Side, Way } from "./side.js";

export const side: Side = async (tables, place) => {
  const connection = await (await DuckDBInstance.create(":memory:")).connect();
  // Otherwise a second run would find the file's bytes in DuckDB's own memory.
  await connection.run("SET enable_external_file_cache = false");
  for (const [name, { path }] of Object.entries(tables)) {
    await connection.run(
      `CREATE ${place === "files" ? "VIEW" : "TABLE"} ${name} AS FROM read_parquet(${sqlText(path)})`,
    );
  }
  return async ({ sql, checkedWhere }): Promise<Way<DuckDBMaterializedResult>[]> => {
    const statement = await connection.prepare(sql);
    return [{ name: "prepared", run: () => statement.run(), read: (result) => read(result, checkedWhere) }];
  };
};

function read(result: DuckDBMaterializedResult, checkedWhere?: string): Answer {
  const names = result.columnNames();
  const columns = names.map((): unknown[] => []);
  for (let index = 0; index < result.chunkCount; index++) {
    const chunk = result.getChunk(index);
    const vectors = names.map((_, at) => chunk.getColumnVector(at));
    const chooser = checkedWhere === undefined ? null : vectors[names.indexOf(checkedWhere)];
    for (let row = 0, rows = chunk.rowCount; row < rows; row++) {
      if (chooser !== null && Number(chooser.getItem(row)) !== 1) continue;
      vectors.forEach((vector, at) => columns[at].push(plain(vector.getItem(row))));
    }
  }
  return Object.fromEntries(names.map((name, at) => [name, columns[at]]));
}

function plain(cell: DuckDBValue): unknown {
  if (cell instanceof DuckDBDateValue) return cell.days * 86_400_000;
  return cell instanceof DuckDBDecimalValue ? cell.toDouble() : cell;
}
