import { DuckDBInstance } from "@duckdb/node-api";
import { readParquet } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { eachTable, MONEY_TYPES, QUERIES, schemaOf, TEST_SCALE, tpchFiles } from "../../bench/tpch/index.js";

describe.for(MONEY_TYPES)("TPC-H with money as %s", async (money) => {
  const files = await tpchFiles(TEST_SCALE, money);
  const duckdb = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const tables = await eachTable(async (name) => {
    await duckdb.run(`CREATE TABLE ${name} AS FROM read_parquet($1)`, [files[name]]);
    return (await readParquet(files[name], { schema: schemaOf(name, money) })).lazy();
  });

  test.for(QUERIES)("$name gives DuckDB's answer", async ({ build, sql }) => {
    const [ours, theirs] = [build(tables).collect(), await duckdb.runAndReadAll(sql)];
    expect(ours.columns).toEqual(theirs.columnNames());
    expect(ours.height).toBeGreaterThan(0);
    // As text, a decimal shows its scale and every digit.
    const expected = theirs
      .getRows()
      .map((row) => row.map((cell) => (typeof cell === "number" ? near(cell) : String(cell))));
    const columns = Object.entries(ours.toColumns({ date: "text" })).map(([name, cells]) =>
      String(ours.dtypes[name]).startsWith("f64") ? cells : cells.map(String),
    );
    expect(columns[0].map((_, row) => columns.map((cells) => cells[row]))).toEqual(expected);
  });
});

const near = (value: number): unknown => expect.closeTo(value, 11 - Math.log10(Math.abs(value) + 1));
