import { readdirSync, readFileSync } from "node:fs";
import pl from "nodejs-polars";
import { type Dtype, schema, structOf } from "typeframe";
import { readArrow, readCsv, readJson, toArrow, writeCsv, writeJson } from "typeframe/io";
import { describe, expect, test } from "vitest";
import { datasetPath } from "../support/datasets.js";
import { openOracle, quoted } from "../support/duckdb.js";
import { scratchFolder } from "./helpers.js";

const inFolder = scratchFolder();
const duck = await openOracle();

describe("vega-datasets loads with no options and agrees with DuckDB", () => {
  const isTabular = (file: string): boolean =>
    /\.[ct]sv$/.test(file) ||
    (file.endsWith(".json") && /^\s*\[/.test(readFileSync(datasetPath(file), "latin1")));
  const files = readdirSync(datasetPath("")).filter(isTabular);

  /** DuckDB leaves dates with month names as text, and has lists and a JSON type where we have text. */
  function theirs(name: string, type: string, ours: Dtype): string {
    if (type === "VARCHAR" && ours === "date") return `strptime(${quoted(name)}, '%b %d %Y')::DATE`;
    if (type === "JSON") return `${quoted(name)} ->> '$'`;
    return type.endsWith("[]") ? `to_json(${quoted(name)})::VARCHAR` : quoted(name);
  }

  test("in more than sixty files", () => expect(files.length).toBeGreaterThan(60));

  test.each(files)("%s", async (file) => {
    const [read, source] = file.endsWith(".json") ? [readJson, "read_json"] : [readCsv, "read_csv"];
    const frame = await read(datasetPath(file), { onWarning: ({ message }) => expect.fail(message) });
    await duck.rows(
      `CREATE OR REPLACE TABLE theirs AS FROM ${source}('${datasetPath(file)}', sample_size = -1)`,
    );
    const described = (await duck.rows("DESCRIBE theirs")) as { column_name: string; column_type: string }[];
    const columns = described.map(
      ({ column_name: name, column_type: type }) =>
        `${theirs(name, type, frame.dtypes[name])} AS ${quoted(name)}`,
    );
    await duck.expectSame(frame, `SELECT ${columns.join(", ")} FROM theirs`);
  });
});

const Flat = schema({ id: "i64?", x: "f64?", text: "str?", ok: "bool?", day: "date?", at: "datetime?" });
const ROWS = [
  {
    id: 2n ** 63n - 1n,
    x: 0.1 + 0.2,
    text: 'é, "q"\nline',
    ok: true,
    day: "1969-12-31",
    at: "2026-03-14T09:30:00.123456Z",
  },
  { id: null, x: null, text: null, ok: null, day: null, at: null },
  { id: -(2n ** 53n) - 1n, x: 1e300, text: "", ok: false, day: "2026-03-14", at: "1969-12-31T23:59:59.5Z" },
  { id: 0, x: 3, text: "NA", ok: false, day: "2000-02-29", at: "2000-01-01T00:00:00Z" },
];
const finite = Flat.fromRows(ROWS);
const flat = Flat.fromRows([...ROWS, ...[NaN, Infinity, -Infinity].map((x) => ({ ...ROWS[0], x }))]);
const TYPES = "id: 'BIGINT', x: 'DOUBLE', text: 'VARCHAR', ok: 'BOOLEAN', day: 'DATE', \"at\": 'TIMESTAMP'";

describe("DuckDB reads what we write, and we read what it writes back", () => {
  test("as CSV", async () => {
    await writeCsv(flat, inFolder("ours.csv"));
    const source = `FROM read_csv('${inFolder("ours.csv")}', allow_quoted_nulls = false)`;
    await duck.expectSame(flat, source);
    await duck.rows(`COPY (${source}) TO '${inFolder("duck.csv")}'`);
    expect((await readCsv(inFolder("duck.csv"), { schema: Flat })).equals(flat)).toBe(true);
  });

  test.each(["json", "jsonl"])("as %s", async (extension) => {
    const Nested = schema({ ...Flat.dtypes, p: structOf({ q: "f64" }).nullable() });
    const nested = Nested.fromRows([
      ...ROWS.map((row) => ({ ...row, p: null })),
      { ...ROWS[0], x: NaN, p: { q: -Infinity } },
    ]);
    const [ours, theirs] = [inFolder(`ours.${extension}`), inFolder(`duck.${extension}`)];
    await writeJson(nested, ours);
    const source = `FROM read_json('${ours}', columns = {${TYPES}, p: 'STRUCT(q DOUBLE)'})`;
    await duck.expectSame(nested, source);
    await duck.rows(`COPY (${source}) TO '${theirs}' (FORMAT json, ARRAY ${extension === "json"})`);
    expect((await readJson(theirs, { schema: Nested })).equals(nested)).toBe(true);
  });
});

describe("nodejs-polars reads what we write, and we read what it writes", () => {
  test("as CSV", async () => {
    await writeCsv(flat, inFolder("for-polars.csv"));
    const theirs = pl.readCSV(inFolder("for-polars.csv"), { tryParseDates: true });
    expect((await readArrow(theirs.writeIPC(), { schema: Flat })).equals(flat)).toBe(true);
    expect((await readCsv(theirs.writeCSV(), { schema: Flat })).equals(flat)).toBe(true);
  });

  test.each(["json", "lines"] as const)("as %s", async (format) => {
    await writeJson(finite, inFolder("for-polars.json"), { lines: format === "lines" });
    const theirs = pl.readJSON(readFileSync(inFolder("for-polars.json")), { format });
    expect((await readJson(theirs.writeJSON({ format }), { schema: Flat })).equals(finite)).toBe(true);
    const typed = pl.readIPC(Buffer.from(toArrow(finite)));
    expect((await readJson(typed.writeJSON({ format }), { schema: Flat })).equals(finite)).toBe(true);
  });
});
