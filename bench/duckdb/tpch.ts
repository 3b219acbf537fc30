// TPC-H's 22 queries through `typeframe/duckdb`, beside SQL written for DuckDB, on the same tables of one database.
import { parseArgs } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { duckdb } from "typeframe/duckdb";
import { median, timeOnce } from "../harness/timing.js";
import { figure, ratioCell, table } from "../report/format.js";
import { publish } from "../report/page.js";
import { eachTable, type Money, MONEY_TYPES, QUERIES, schemaOf, tpchFiles } from "../tpch/index.js";

const { values: options } = parseArgs({
  options: {
    scale: { type: "string", default: "1" },
    money: { type: "string", default: MONEY_TYPES[0] },
    turns: { type: "string", default: "5" },
    write: { type: "boolean" },
  },
});
const money = options.money as Money;
if (!MONEY_TYPES.includes(money)) throw new Error(`--money must be ${MONEY_TYPES.join(" or ")}`);

const files = await tpchFiles(Number(options.scale), money);
const instance = await DuckDBInstance.create();
const [connection, db] = [await instance.connect(), await duckdb(instance)];

// DuckDB loads the tables itself, so every column is nullable, and typeframe must rule out nulls on each run.
const tables = await eachTable(async (name) => {
  await connection.run(`CREATE TABLE ${name} AS FROM read_parquet($1)`, [files[name]]);
  return db.table(name, schemaOf(name, money));
});

/** Numbers agree to nine digits, and everything else as text. */
function checkSame(name: string, ours: unknown[][], theirs: unknown[][]): void {
  const isSame = (a: unknown, b: unknown): boolean =>
    typeof b === "number" ? Math.abs(Number(a) - b) <= 1e-9 * Math.abs(b) : String(a) === String(b);
  const agree =
    ours.length === theirs.length &&
    ours.every((row, at) => row.every((cell, column) => isSame(cell, theirs[at][column])));
  if (!agree) throw new Error(`${name}: the two answers differ`);
}

const rows: string[][] = [];
const ratios: number[] = [];
for (const { name, build, sql } of QUERIES) {
  // Our time includes building, checking and translating the plan.
  const sides = [() => build(tables).collect(), () => connection.runAndReadAll(sql)] as const;
  checkSame(
    name,
    (await sides[0]()).toRows({ date: "text" }).map(Object.values),
    (await sides[1]()).getRows(),
  );
  const samples: number[][] = [[], []];
  for (let turn = 0; turn < Number(options.turns); turn++) {
    for (const [at, run] of sides.entries()) samples[at].push((await timeOnce<unknown>(run)).millis);
  }
  const [ours, theirs] = samples.map(median);
  ratios.push(ours / theirs);
  rows.push([name, figure(ours), figure(theirs), ratioCell(ours / theirs)]);
}

const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
await publish(
  "duckdb-tpch",
  table(
    [`scale ${options.scale}, money as \`${money}\``, "typeframe/duckdb (ms)", "SQL (ms)", "ratio"],
    [...rows, ["geometric mean", "", "", ratioCell(mean)]],
  ),
);
