import { describe, expect, test } from "vitest";
import { TEST_SCALE } from "../../bench/tpch/index.js";
import { checkAnswers, type Field } from "../../bench/whole/race.js";
import { sections } from "../../bench/whole/report.js";
import { runner } from "../../bench/whole/runner.js";
import { SIDE_NAMES, type SideName } from "../../bench/whole/sides/index.js";
import { type ParquetTables, type Place, SUITES } from "../../bench/whole/suites.js";
import { h2oTables, tpchTables } from "../../bench/whole/tables.js";

async function opened(
  sides: readonly SideName[],
  tables: ParquetTables,
  place: Place = "memory",
): Promise<Field> {
  const field: Field = sides.map((side) => [side, runner()]);
  for (const [side, each] of field) await each.open(side, tables, place);
  return field;
}

describe("every library gives the same answer to h2o's", async () => {
  const tables = await h2oTables(5000);
  const field = await opened(SIDE_NAMES, tables);

  test.for(SUITES.h2o.queries)("$name", (query) =>
    expect(checkAnswers(field, "h2o", query, tables)).resolves.toBeUndefined(),
  );

  test("unless it was given other data", async () => {
    const uneven = [...field, ...(await opened(["duckdb"], await h2oTables(5001)))];
    await expect(checkAnswers(uneven, "h2o", SUITES.h2o.queries[3], tables)).rejects.toThrow(
      "h2o q4: typeframe (plan) and duckdb (prepared) disagree",
    );
  });
});

describe("translated to Polars, TPC-H gives DuckDB's answer", async () => {
  const tables = await tpchTables(TEST_SCALE, "decimal[2]");
  const field = await opened(["duckdb", "polars"], tables);

  // Between them these have every kind of join, literal and sort. The benchmark checks all 22 whenever it runs.
  const chosen = ["q2", "q4", "q8", "q11", "q13", "q16", "q22"];

  test.for(SUITES.tpch.queries.filter(({ name }) => chosen.includes(name)))("$name", (query) =>
    expect(checkAnswers(field, "tpch", query, tables)).resolves.toBeUndefined(),
  );
});

test("the summary has the worst query beside the mean", () => {
  const queries = [
    { name: "q1", millis: { typeframe: 1, duckdb: 8 } },
    { name: "q2", millis: { typeframe: 6, duckdb: 3 } },
  ];
  const { summary } = sections({ f64: { title: "TPC-H", run: "Run 1.", queries } });
  expect(
    summary
      .split("\n")[2]
      .split(/ *\| */)
      .slice(1, -1),
  ).toEqual(["TPC-H, 2 queries", "0.500", "**2.00**, q2"]);
});
