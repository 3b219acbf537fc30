// One aggregate over Parquet files five times the size of the memory that its process may have. It needs Linux, whose
// kernel holds the process to `ulimit -d`: all its private writable memory, the JavaScript heap and DuckDB's alike.
import { deepStrictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { packedProject } from "../../test/support/packed.js";
import { figure, megabytes, table } from "../report/format.js";
import { publish } from "../report/page.js";

const { values: options } = parseArgs({
  options: { limit: { type: "string", default: "400" }, write: { type: "boolean" } },
});

const LIMIT = Number(options.limit) * 1e6;
const TIMES = 5;
const ROWS_IN_A_FILE = 4_000_000;
const SENSORS = 1000;

const AGGREGATE = `
  import { DuckDBInstance } from "@duckdb/node-api";
  import { col, len, schema } from "typeframe";
  import { duckdb } from "typeframe/duckdb";

  // DuckDB sizes its buffers by the machine or the container, and knows nothing of ulimit.
  const db = await duckdb(await DuckDBInstance.create(":memory:", { memory_limit: "${Math.floor(LIMIT / 4e6)}MB", threads: "2" }));
  const Readings = schema({ sensor: "i64", count: "i64", low: "f64", high: "f64" });
  const start = performance.now();
  const result = await db
    .scan("readings/*.parquet", Readings)
    .groupBy("sensor")
    .agg({ n: len(), count: col("count").sum(), low: col("low").min(), high: col("high").max() })
    .sort("sensor")
    .collect();
  const [millis, peak] = [performance.now() - start, process.resourceUsage().maxRSS * 1024];
  console.log(JSON.stringify({ millis, peak, rows: result.toRows().map(Object.values) }));`;

const project = packedProject(["@duckdb/node-api", "@duckdb/node-bindings"]);

function runWithinLimit(program: string): { status: number | null; stdout: string; stderr: string } {
  writeFileSync(join(project, "limited.js"), program);
  const script = `ulimit -d ${Math.floor(LIMIT / 1024)} && exec "$0" limited.js`;
  return spawnSync("sh", ["-c", script, process.execPath], { cwd: project, encoding: "utf8" });
}

try {
  if (runWithinLimit(`Buffer.alloc(${LIMIT}, 1)`).status === 0)
    throw new Error("this system does not enforce ulimit -d");

  const connection = await (await DuckDBInstance.create()).connect();
  mkdirSync(join(project, "readings"));
  let [bytes, rows] = [0, 0];
  for (; bytes < TIMES * LIMIT; rows += ROWS_IN_A_FILE) {
    const path = join(project, "readings", `${rows}.parquet`);
    const columns = `n % ${SENSORS} AS sensor, (hash(n) >> 36)::BIGINT AS count, hash(n, 1) / 2e19 AS low, hash(n, 2) / 1e19 AS high`;
    await connection.run(
      `COPY (SELECT ${columns} FROM range(${rows}, ${rows + ROWS_IN_A_FILE}) AS t(n)) TO $1 (FORMAT parquet)`,
      [path],
    );
    bytes += statSync(path).size;
  }

  const { status, stdout, stderr } = runWithinLimit(AGGREGATE);
  if (status !== 0) throw new Error(`the aggregate failed within ${megabytes(LIMIT)}:\n${stderr}`);
  const outcome = JSON.parse(stdout) as { millis: number; peak: number; rows: unknown };

  const direct =
    "SELECT sensor::DOUBLE, count(*)::DOUBLE, sum(count)::DOUBLE, min(low), max(high) FROM read_parquet($1) GROUP BY ALL ORDER BY 1";
  deepStrictEqual(
    outcome.rows,
    (await connection.runAndReadAll(direct, [join(project, "readings/*.parquet")])).getRows(),
  );

  const cells = [
    rows.toLocaleString("en"),
    megabytes(bytes),
    megabytes(LIMIT),
    megabytes(outcome.peak),
    `${figure(outcome.millis / 1000)} s`,
  ];
  await publish(
    "beyond-memory",
    table(["rows", "Parquet files", "memory limit", "peak RSS", "time"], [cells], []),
  );
} finally {
  rmSync(project, { recursive: true });
}
