import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { enumOf, frame, schema, structOf } from "typeframe";
import { toArrow, toJson, toParquet } from "typeframe/io";
import { afterAll, describe, expect, test, vi } from "vitest";
import { summarise } from "../../examples/summarise.js";
import { datasetPath } from "../support/datasets.js";
import { openOracle } from "../support/duckdb.js";
import { ROOT } from "../support/packed.js";

const folder = mkdtempSync(join(tmpdir(), "typeframe-start-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs `npm start` from a folder outside the repository, as for a file of the user's own. */
function npmStart(...args: string[]) {
  const command = ["--prefix", ROOT, "--silent", "start", "--", ...args];
  return spawnSync("npm", command, { cwd: folder, encoding: "utf8" });
}

describe("npm start", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const { bySpecies, measured } = await import("../../examples/penguins.js");
  log.mockRestore();

  test("prints the tables and a generated function", () => {
    const { status, stdout, stderr } = npmStart();
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toContain(`${measured}`);
    expect(stdout).toContain(`${bySpecies}`);
    expect(stdout).toMatch(/^function \w+\(row\) \{$.*row\["Beak Length \(mm\)"\]/ms);
  });

  test("its tables agree with DuckDB", async () => {
    const db = await openOracle();
    await db.rows(`
      CREATE TABLE penguins AS
      SELECT Species AS species, "Beak Length (mm)" AS long, "Beak Depth (mm)" AS deep, "Body Mass (g)" AS g, Sex
      FROM '${datasetPath("penguins.json")}'`);
    await db.expectSame(
      measured,
      `SELECT species, g / 1000 AS kg, round_even(long / deep * 100, 0) / 100 AS beakRatio,
         round_even(g - avg(g) OVER (PARTITION BY species), 0) AS overSpeciesMean,
         CASE WHEN g >= 4500 THEN 'heavy' WHEN g < 4500 THEN 'light' ELSE 'unknown' END AS build
       FROM penguins ORDER BY rowid`,
    );
    await db.expectSame(
      bySpecies,
      `SELECT species, count(*) AS birds, count(*) - count(g) AS unweighed, avg(g) / 1000 AS meanKg,
         avg(g) FILTER (Sex = 'MALE') / 1000 AS maleKg, max(long) AS longestBeak
       FROM penguins GROUP BY ALL ORDER BY meanKg DESC`,
    );
  });
});

describe("npm start -- FILE", () => {
  const towns = frame({ town: ["Oslo", "Lima", "Pune"], rain: [1.5, null, 4.5] });

  function save(files: Record<string, string | Uint8Array>): string[] {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return Object.keys(files);
  }

  test("prints the schema and a summary of each format", () => {
    const files = save({
      "towns.csv": "town,rain\nOslo,1.5\nLima,\nPune,4.5\n",
      "my towns.tsv": "town\train\nOslo\t1.5\nLima\t\nPune\t4.5\n",
      "towns.json": toJson(towns),
      "towns.jsonl": towns
        .toRows()
        .map((row) => `${JSON.stringify(row)}\n`)
        .join(""),
      "towns.arrow": toArrow(towns),
      "towns.parquet": toParquet(towns),
    });
    const { status, stdout, stderr } = npmStart(...files);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    const reports = stdout.split(/^.*towns\.\w+\n/m).slice(1);
    expect(reports).toHaveLength(files.length);
    for (const report of reports) {
      expect(report).toContain('schema({\n  "town": "str",\n  "rain": "f64?",\n})');
      expect(report).toMatch(/Lima +┆ null/);
      expect(report).toMatch(/mean +┆ null +┆ 3\.0/);
    }
  });

  test("gives one line for each bad file, with no stack trace, and goes on", () => {
    const files = save({ "ragged.csv": "a,b\n1,2,3\n", "fake.parquet": "hello", "good.csv": "a\n1\n" });
    const { status, stdout, stderr } = npmStart("absent.csv", ...files);
    expect(status).toBe(1);
    expect(stderr.trimEnd().split("\n")).toEqual([
      expect.stringMatching(/^absent\.csv: .*no such file/),
      expect.stringMatching(/^ragged\.csv, line 2: /),
      expect.stringMatching(/^fake\.parquet: .*not Parquet/),
    ]);
    expect(stdout).toContain('"a": "i64"');
  });

  test("answers an option with its usage", () => {
    expect(npmStart("--all")).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage") });
  });

  test("summarises every column of a wide frame, whatever its name", () => {
    const names = [...Array.from({ length: 20 }, (_, i) => `c${i}`), "statistic"];
    const text = summarise(frame(Object.fromEntries(names.map((name) => [name, [1]]))));
    const headers = text.split("Summary")[1].match(/^│ statistic .*/gm) ?? [];
    const shown = headers.flatMap((header) => header.match(/\w+/g)!.slice(1));
    expect(shown).toEqual([...names.slice(0, -1), "statistic_"]);
  });

  test("writes enums and structs as code that gives the same schema", () => {
    const Nested = schema({
      'a "b"': structOf({ size: enumOf("S", "M").nullable(), at: "date?" }).nullable(),
    });
    const [code] = summarise(Nested.fromRows([])).replace("Schema\n", "").split("\n\n");
    const rebuilt = new Function("schema", "enumOf", "structOf", `return ${code}`)(schema, enumOf, structOf);
    expect(rebuilt.dtypes).toEqual(Nested.dtypes);
  });
});
