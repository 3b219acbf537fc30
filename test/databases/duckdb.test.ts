import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import {
  col,
  ComputeError,
  DataError,
  type Dtype,
  enumOf,
  frame,
  len,
  listOf,
  schema,
  structOf,
  UnsupportedError,
} from "typeframe";
import { type DuckDb, duckdb } from "typeframe/duckdb";
import { writeCsv, writeJson, writeParquet } from "typeframe/io";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { openDuckDb } from "./engines.js";
import { all, expectSame, failureOf, newName, useDatabase } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "typeframe-duckdb-"));
afterAll(() => rmSync(folder, { recursive: true }));

function pathTo(name: string, content?: string): string {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

describe("opening DuckDB", () => {
  it("keeps tables in a file, and lets go of it on close", async () => {
    const path = pathTo("kept.duckdb");
    const db = await duckdb(path);
    await db.createTable(["main", "t"], frame({ a: Array<number>(5000).fill(1) }));
    const unfinished = db.table("t", schema({ a: "i64" })).batches({ batchRows: 1000 });
    await unfinished.next();
    await db.close();
    await expect(all(unfinished)).rejects.toThrow(/has been closed/);
    // DuckDB removes its log as the last connection goes.
    expect(existsSync(`${path}.wal`)).toBe(false);
    const instance = await DuckDBInstance.create(path, { access_mode: "READ_ONLY" });
    onTestFinished(() => instance.closeSync());
    expect((await (await duckdb(instance)).table("t", schema({ a: "i64" })).collect()).height).toBe(5000);
  });

  it("shares a file that is opened twice", async () => {
    const [one, other] = [await duckdb(pathTo("twice.duckdb")), await duckdb(pathTo("twice.duckdb"))];
    onTestFinished(other.close);
    await one.createTable("t", frame({ a: [1] }));
    await one.close();
    expect((await other.table("t", schema({ a: "i64" })).collect()).item()).toBe(1);
  });

  it("neither installs nor loads an extension by itself", async () => {
    const path = pathTo("settings.duckdb");
    const instance = await DuckDBInstance.create(path);
    const connection = await instance.connect();
    await connection.run(
      "CREATE VIEW settings AS SELECT value FROM duckdb_settings() WHERE name LIKE 'auto%known_extensions'",
    );
    connection.closeSync();
    instance.closeSync();
    const db = await duckdb(path);
    onTestFinished(db.close);
    const Values = schema({ value: "str?" });
    expect((await db.table("settings", Values).collect()).getColumn("value")).toEqual(["false", "false"]);
    await expect(db.table(pathTo("values.csv", "value\na\n"), Values).collect()).rejects.toThrow(
      /has no table or view/,
    );
    expect(() => db.scan("http://127.0.0.1/a.parquet", Values)).toThrow(/local path/);
  });

  it("names what it cannot open", async () => {
    await expect(duckdb({} as never)).rejects.toThrow(/expected a path, or an instance or a connection/);
    await expect(duckdb(join(folder, "no/such/folder.duckdb"))).rejects.toThrow(/^DuckDB: .*folder.duckdb/);
  });
});

describe("a DuckDB statement", () => {
  const opened = useDatabase(openDuckDb);

  it("is interrupted by a signal", async () => {
    await opened.execute(
      "CREATE VIEW endless AS SELECT sum(hash(n) % 2)::BIGINT AS total FROM range(1000000000000000) AS t(n)",
    );
    const open = new Set<unknown>();
    const watched = await duckdb({
      async connect() {
        const connection = await opened.instance.connect();
        const close = connection.closeSync.bind(connection);
        open.add(connection);
        return Object.assign(connection, { closeSync: () => (open.delete(connection), close()) });
      },
      closeSync() {},
    });
    const rows = watched.table("endless", schema({ total: "i64?" }));
    expect((await failureOf(rows.collect({ signal: AbortSignal.timeout(300) }))).name).toBe("TimeoutError");
    expect((await failureOf(all(rows.batches({ signal: AbortSignal.timeout(300) })))).name).toBe(
      "TimeoutError",
    );
    // A connection is closed only once its statement has ended.
    await expect.poll(() => open.size, { timeout: 60_000 }).toBe(0);
  });

  it("that fails after its first batches is an error, not a short result", async () => {
    await opened.execute(
      "CREATE VIEW late AS SELECT n + CASE WHEN n < 1500000 THEN 0 ELSE 9223372036854775807 END AS n FROM range(1600000) AS t(n)",
    );
    const batches = opened.db.table("late", schema({ n: "i64?" })).batches();
    expect((await batches.next()).done).toBe(false);
    const error = await failureOf(all(batches));
    expect(error).toBeInstanceOf(ComputeError);
    expect(error.message).toMatch(/overflow/i);
  });
});

describe("scan", () => {
  const opened = useDatabase(openDuckDb);
  const scan: DuckDb["scan"] = (...args) => (opened.db as DuckDb).scan(...args);

  const Flat = schema({
    id: "i64",
    u: "u32",
    f: "f64?",
    s: "str?",
    b: "bool",
    day: "date",
    at: "datetime",
    local: "datetime[Europe/Berlin]",
    price: "decimal[2]",
    size: enumOf("S", "L"),
  });
  const flat = Flat.fromRows([
    {
      id: 1,
      u: 4294967295,
      f: 1e-7,
      s: "",
      b: true,
      day: "1969-12-31",
      at: "2026-01-01T00:00:00.000001Z",
      local: "2026-07-01T12:00:00",
      price: "-0.10",
      size: "L",
    },
    {
      id: 2n ** 53n + 1n,
      u: 0,
      f: null,
      s: null,
      b: false,
      day: "2026-02-28",
      at: "1900-01-01",
      local: "2026-01-01T12:00:00",
      price: "92233720368547758.07",
      size: "S",
    },
    {
      id: 2n ** 63n - 1n,
      u: 7,
      f: 0.1 + 0.2,
      s: '# a "b",\nc',
      b: false,
      day: "2026-02-28",
      at: "1970-01-01",
      local: "2026-01-01T12:00:00",
      price: "1",
      size: "S",
    },
  ]);

  it.each([
    ["parquet", writeParquet],
    ["csv", writeCsv],
    ["csv.gz", writeCsv],
    ["json", writeJson],
    ["jsonl", writeJson],
  ] as const)("reads back a .%s file of typeframe's", async (ending, write) => {
    const path = pathTo(`it's [flat].${ending}`);
    await write(flat, path);
    expectSame(await scan(path, Flat, { key: "id" }).collect(), flat);
  });

  it.each([
    ["parquet", writeParquet],
    ["jsonl", writeJson],
  ] as const)("reads lists and structs from .%s", async (ending, write) => {
    const Nested = schema({
      id: "i64",
      parts: listOf(structOf({ "a/b": "date?", tags: listOf("str") }).nullable()).nullable(),
    });
    const rows = Nested.fromRows([
      { id: 1, parts: null },
      { id: 2, parts: [null, { "a/b": "2026-01-01", tags: ["x"] }, { "a/b": null, tags: [] }] },
    ]);
    await write(rows, pathTo(`nested.${ending}`));
    expectSame(await scan(pathTo(`nested.${ending}`), Nested, { key: "id" }).collect(), rows);
  });

  it("reads a duration only where the file says what it counts", async () => {
    const Spans = schema({ span: "duration", all: listOf("duration") });
    const rows = Spans.fromRows([{ span: "1us", all: ["3d"] }]);
    await writeParquet(rows, pathTo("spans.parquet"));
    expectSame(await scan(pathTo("spans.parquet"), Spans).collect(), rows);
    await writeParquet(frame({ span: [1] }), pathTo("counts.parquet"));
    await expect(scan(pathTo("counts.parquet"), Spans.pick("span")).collect()).rejects.toThrow(
      /'span' is BIGINT, which does not fit duration/,
    );
    expect(() => scan("spans.csv", Spans)).toThrow(UnsupportedError);
  });

  it.each<[string, Dtype]>([
    ["1.5", "i64"],
    ["1e3", "i64"],
    ["9223372036854775808", "i64"],
    ["-1", "u32"],
    ["1.005", "decimal[2]"],
    ["2026-02-30", "date"],
    ["2026-01-01T00:00:00.0000001", "datetime"],
    ["2026-01-01T00:00:00+24:00", "datetime"],
    ["2026-01-01T00:00:00+01:60", "datetime"],
    ["yes", "bool"],
    ["M", enumOf("S")],
  ])("refuses the text %s, which DuckDB would bend or drop", async (text, dtype) => {
    for (const path of [
      pathTo(`${newName()}.csv`, `x\n${text}\n`),
      pathTo(`${newName()}.jsonl`, `{"x": "${text}"}\n`),
    ]) {
      expect(await failureOf(scan(path, schema({ x: dtype })).collect())).toMatchObject({
        name: "DataError",
        column: "x",
      });
    }
  });

  it("reads every digit of a decimal that JSON has as a number", async () => {
    const Rows = schema({
      id: "i64",
      m: "decimal[2]?",
      tiny: listOf("decimal[8]"),
      pair: structOf({ m: "decimal[2]", s: "str", f: "f64" }),
      year: "i64",
    });
    const text = String.raw`a \"1.5\" \\`;
    const record = (id: number, m: string): string =>
      `{"id": ${id}, "m": ${m}, "tiny": [0.00000001,-2,1e-05,-1.5E+1], "pair": {"f": -1e-3, "m": -1234567890123456.78, "s": "${text}"}, "z9": "1 2"}`;
    const records = [record(1, "12345678901234567.89"), record(2, '"0.10"'), record(3, "null")];
    const expected = Rows.fromRows(
      ["12345678901234567.89", "0.10", null].map((m, index) => ({
        id: index + 1,
        m,
        tiny: ["0.00000001", "-2", "0.00001", "-15"],
        pair: { m: "-1234567890123456.78", s: 'a "1.5" \\', f: -0.001 },
        year: 2026,
      })),
    );
    for (const path of [
      pathTo("exact/year=2026/0.jsonl", records.join("\n")),
      pathTo("exact/year=2026/0.json", `[\n${records.join(",\n")}\n]`),
    ]) {
      expect((await scan(path, Rows, { key: "id" }).collect()).toRows()).toEqual(expected.toRows());
      expect((await scan(path, Rows).select(len()).collect()).item()).toBe(3);
    }
  });

  it.each([
    '{"pair": {}, "m": 0.1000000000000000000001}',
    '{"pair": {}, "m": 1.000000000000000000001e0}',
    '{"pair": {}, "m": true}',
    '{"pair": {}, "m": 1, "m": 2}',
    '{"pair": {"m": 1, "s": 2}}',
    '{"m": 1',
    "[[1]]",
    "null",
  ])("refuses the record %s where there are decimals", async (record) => {
    const Rows = schema({ m: "decimal[2]?", pair: structOf({ m: "decimal[2]?", s: "str?" }) });
    const path = pathTo(`${newName()}.jsonl`, `{"pair": {}, "m": 1}\n${record}\n`);
    expect(await failureOf(scan(path, Rows).collect())).toBeInstanceOf(DataError);
  });

  async function parquetOf(...values: string[]): Promise<string> {
    const root = newName();
    for (const [index, value] of values.entries())
      await opened.execute(`COPY (SELECT ${value} AS x) TO '${pathTo(`${root}/${index}.parquet`)}'`);
    return pathTo(root);
  }

  it.each<[string, string, Dtype]>([
    ["1.25::DECIMAL(10, 2)", "1::DECIMAL(38, 0)", "decimal[2]"],
    ["[1.25::DECIMAL(10, 2)]", "[1::DECIMAL(38, 0)]", listOf("i64")],
    ["TIMESTAMP '2026-01-01'", "TIMESTAMPTZ '2026-01-01 00:00:00Z'", "datetime"],
    ["9007199254740993", "1::DOUBLE", "f64"],
    ["16777217", "1::FLOAT", "f64"],
    ["true", "2", "i64"],
    ["1", "'a'", "str"],
    ["{b: 1}", "{a: 2}", structOf({ a: "i64?" })],
  ])("refuses to bend %s in one Parquet file to %s in another", async (bent, other, dtype) => {
    const error = await failureOf(scan(await parquetOf(bent, other), schema({ x: dtype })).collect());
    expect(error).toBeInstanceOf(DataError);
    expect(error.message).toMatch(/0\.parquet, column 'x'/);
  });

  it.each<[string, string, Dtype, unknown[]]>([
    ["1::TINYINT", "2::BIGINT", "i64", [1, 2]],
    ["1", "2.5::DOUBLE", "f64", [1, 2.5]],
    ["NULL", "'a'", "str?", [null, "a"]],
    ["1.5", "2.25", "decimal[2]", ["1.50", "2.25"]],
    ["1", "2.25", "decimal[2]", ["1.00", "2.25"]],
  ])("widens %s in one Parquet file to %s in another", async (narrow, wide, dtype, values) => {
    const Rows = schema({ x: dtype });
    const rows = await scan(await parquetOf(narrow, wide), Rows).collect();
    expect(rows.sort("x").toRows()).toEqual(
      Rows.fromColumns({ x: values as never })
        .sort("x")
        .toRows(),
    );
  });

  it.each([[["k=null"]], [["k=NULL"]], [["k=a/k=b"]], [["k=a/ID=7"]], [["k=a", "plain"]]])(
    "refuses the folders %j, from which DuckDB would take other values",
    async (folders) => {
      const root = newName();
      for (const each of folders) pathTo(`${root}/${each}/0.jsonl`, '{"id": 1}\n');
      const rows = scan(pathTo(root), schema({ id: "i64", k: "str?" }));
      expect(await failureOf(rows.collect())).toBeInstanceOf(DataError);
    },
  );

  it.each([
    [["k=a=b"]],
    [["k=a?b"]],
    [["k=a\nb"]],
    [["k=%ff"]],
    [["%6b=a"]],
    [["k=a\\b"]],
    [["k=a/z\\id=7"]],
    [["k=a/other=1", "k=b"]],
  ])("says why DuckDB cannot read the folders %j", async (folders) => {
    if (process.platform === "win32") return;
    const root = newName();
    for (const each of folders) pathTo(`${root}/${each}/0.jsonl`, '{"id": 1}\n');
    const error = await failureOf(scan(pathTo(root), schema({ id: "i64", k: "str?" })).collect());
    expect(error).toBeInstanceOf(DataError);
    expect(error.message).toMatch(/DuckDB cannot read/);
  });

  it("keeps the keys of folders apart from the column of JSON records", async () => {
    const rowsIn = (key: string, m: Dtype) => {
      const path = pathTo(`${newName()}/${key}=x/0.jsonl`, '{"m": 1}\n');
      return scan(path, schema({ m, [key]: "str" })).collect();
    };
    expect((await rowsIn("json", "i64")).toRows()).toEqual([{ m: 1, json: "x" }]);
    expect((await rowsIn("_record", "decimal[1]")).toRows()).toEqual([{ m: "1.0", _record: "x" }]);
    const error = await failureOf(rowsIn("JSON", "decimal[1]"));
    expect(error).toBeInstanceOf(DataError);
    expect(error.message).toMatch(/needs the name 'json'/);
  });

  it.each(['{"a": 1}\nnull\n', '[{"a": 1}, null]', '{"a": 1}\n2\n', '{"a": 1, "a": 2}'])(
    "refuses the JSON %j, even for a count",
    async (text) => {
      const rows = scan(pathTo(`${newName()}.json`, text), schema({ a: "i64?" }));
      expect(await failureOf(rows.collect())).toBeInstanceOf(DataError);
      expect(await failureOf(rows.select(len()).collect())).toBeInstanceOf(DataError);
    },
  );

  it("skips the JSON files of folders that a filter rules out", async () => {
    pathTo("skipped/k=1/0.jsonl", '{"a": 1}\n');
    pathTo("skipped/k=2/0.jsonl", "not JSON");
    const rows = scan(pathTo("skipped"), schema({ a: "i64", k: "i64" })).filter(col("k").eq(1));
    expect((await rows.collect()).toRows()).toEqual([{ a: 1, k: 1 }]);
  });

  it("reads an empty JSON record as nulls, and any key as a name", async () => {
    const odd = `a" JSON, 'b`;
    const path = pathTo("odd-keys.jsonl", `{}\n${JSON.stringify({ [odd]: 1, A: 2, other: 3 })}\n`);
    const rows = await scan(path, schema({ [odd]: "i64?", a: "i64?" }), { key: odd }).collect();
    expect(rows.toColumns()).toEqual({ [odd]: [null, 1], a: [null, null] });
  });

  it("blames the data for a later CSV file that lacks a column", async () => {
    pathTo("lacking/1.csv", "a,b\n1,2\n");
    pathTo("lacking/2.csv", "a,c\n3,4\n");
    const rows = scan(pathTo("lacking"), schema({ a: "i64", b: "i64" }));
    expect(await failureOf(rows.collect())).toBeInstanceOf(DataError);
  });

  it("converts an offset, whatever the session's zone", async () => {
    const path = pathTo("offsets.csv", "at\n2026-01-01T02:00+02:00\n2026-01-01 00:00:00\n2026-01-01\n");
    expect((await scan(path, schema({ at: "datetime" })).collect()).getColumn("at")).toEqual(
      Array(3).fill(new Date("2026-01-01")),
    );
  });

  it("matches the columns of each CSV file by name", async () => {
    pathTo("swapped/1.csv", "a,b\n1,2\n");
    pathTo("swapped/2.csv", "b,a\n4,3\n");
    const pairs = scan(pathTo("swapped"), schema({ a: "i64", b: "i64" }), { key: "a" });
    expect((await pairs.collect()).toColumns()).toEqual({ a: [1, 3], b: [2, 4] });
  });

  it("refuses a ragged row, and a file that lacks a column", async () => {
    const Pair = schema({ a: "i64", b: "i64?" });
    for (const text of ["a,b\n1,2\n3\n4,5\n", "a,b\n1,2\n3,4,5\n6,7\n"]) {
      await expect(scan(pathTo(`${newName()}.csv`, text), Pair).collect()).rejects.toThrow();
    }
    await writeParquet(frame({ a: [1], b: [2] }), pathTo("pairs/1.parquet"));
    await writeParquet(frame({ a: [1] }), pathTo("pairs/2.parquet"));
    await expect(scan(pathTo("pairs/*.parquet"), Pair).collect()).rejects.toThrow(
      /2.parquet, column 'b': the file lacks this column/,
    );
    await writeParquet(frame({ a: [1.5], b: [2] }), pathTo("pairs/2.parquet"));
    await expect(scan(pathTo("pairs/*.parquet"), Pair).collect()).rejects.toThrow(
      /'a' is DOUBLE, which does not fit i64/,
    );
    expect(await failureOf(scan(pathTo("none/*.parquet"), Pair).collect())).toBeInstanceOf(DataError);
  });

  it.each([
    ["parquet", writeParquet],
    ["csv", writeCsv],
    ["jsonl", writeJson],
  ] as const)("takes columns from the folders of .%s files", async (ending, write) => {
    const root = `hive-${ending}`;
    await write(frame({ id: [1] }), pathTo(`${root}/year=2025/region=a%2Fb/0.${ending}`));
    await write(
      frame({ id: [2] }),
      pathTo(`${root}/year=2026/region=__HIVE_DEFAULT_PARTITION__/0.${ending}`),
    );
    pathTo(`${root}/_SUCCESS`, "");
    pathTo(`${root}/_temporary/0.tmp`, "half written");
    const Sales = schema({ id: "i64", year: "i64", region: "str?" });
    const expected = [
      { id: 1, year: 2025, region: "a/b" },
      { id: 2, year: 2026, region: null },
    ];
    for (const path of [root, `${root}/**/*.${ending}`]) {
      expect((await scan(join(folder, path), Sales, { key: "id" }).collect()).toRows()).toEqual(expected);
    }
    const recent = scan(join(folder, root), Sales).filter(col("year").eq(2026)).select(len());
    expect((await recent.collect()).item()).toBe(1);
    await write(frame({ id: [3] }), pathTo(`${root}/year=2025.5/region=c/0.${ending}`));
    await expect(recent.collect()).rejects.toThrow(
      /column 'year': its folder gives "2025.5", which is not i64/,
    );
  });
});
