import {
  col,
  DataError,
  type Dtype,
  enumOf,
  frame,
  len,
  listOf,
  schema,
  SchemaError,
  structOf,
} from "typeframe";
import { describe, expect, it } from "vitest";
import { ENGINES, type TestEngine } from "./engines.js";
import { failureOf, newName, useDatabase } from "./support.js";

/** A value in SQL, for all engines or for some. */
type Stored = string | Partial<Record<TestEngine["dialect"], string>>;

const Status = enumOf("open", "paid");

const READABLE: [what: string, Stored, Dtype, expected: unknown][] = [
  ["a small integer", "CAST(-7 AS SMALLINT)", "i64", -7],
  ["a whole decimal", "CAST(7 AS DECIMAL(30, 0))", "i64", 7],
  ["a narrow float", "CAST(0.5 AS REAL)", "f64", 0.5],
  ["a decimal of fewer digits", "CAST(1.5 AS DECIMAL(5, 1))", "decimal[3]", "1.500"],
  ["a decimal of no fixed scale", { postgres: "CAST(1.5 AS numeric)" }, "decimal[2]", "1.50"],
  [
    "a UUID",
    "CAST('6f1c2a3e-0000-4000-8000-00000000000a' AS UUID)",
    "str",
    "6f1c2a3e-0000-4000-8000-00000000000a",
  ],
  ["JSON", { postgres: "CAST('[1]' AS jsonb)", duckdb: "CAST('[1]' AS JSON)" }, "str", "[1]"],
  ["text of a fixed length", "CAST('paid' AS CHAR(4))", Status, "paid"],
  ["an enum of fewer values", { duckdb: "CAST('paid' AS ENUM('paid'))" }, Status, "paid"],
  [
    "a timestamp with a zone",
    {
      postgres: "TIMESTAMPTZ '2026-01-01 02:00:00+02'",
      duckdb: "TIMESTAMPTZ '2026-01-01 02:00:00+02'",
      trino: "TIMESTAMP '2026-01-01 02:00:00 +02:00'",
    },
    "datetime",
    new Date("2026-01-01T00:00:00Z"),
  ],
  [
    "nanoseconds",
    { duckdb: "TIMESTAMP_NS '2026-01-01 00:00:00.001'", trino: "TIMESTAMP '2026-01-01 00:00:00.001000000'" },
    "datetime",
    new Date("2026-01-01T00:00:00.001Z"),
  ],
  [
    "an interval of days",
    { postgres: "INTERVAL '2 days 1 second'", duckdb: "INTERVAL '2 days 1 second'" },
    "duration",
    172_801_000,
  ],
  ["a list of narrow integers", "ARRAY[CAST(1 AS SMALLINT), NULL]", listOf("i64?"), [1, null]],
  [
    "some fields of a struct",
    {
      duckdb: "{a: 1, b: 'x', c: TIMESTAMP_NS '1970-01-01'}",
      trino: "CAST(ROW(1, 'x', TIMESTAMP '1970-01-01') AS ROW(a INTEGER, b VARCHAR, c TIMESTAMP(9)))",
    },
    structOf({ c: "datetime", a: "i64" }),
    { c: new Date(0), a: 1 },
  ],
];

const MISFITS: [what: string, Stored, Dtype, message: RegExp][] = [
  ["a null", "CAST(NULL AS INTEGER)", "i64", /column 'x' has a null, but is not nullable/],
  ["a value outside an enum", "CAST('lost' AS VARCHAR)", Status, /column 'x' has .*outside its enum/],
  ["a negative count", "-1", "u32", /column 'x' has a number out of range/],
  [
    "a decimal past 64 bits",
    "CAST('100000000000000000.00' AS DECIMAL(30, 2))",
    "decimal[2]",
    /column 'x' has a number out of range/,
  ],
  ["a decimal's NaN", { postgres: "CAST('NaN' AS numeric(5, 2))" }, "decimal[2]", /column 'x' has NaN/],
  ["too many digits", { postgres: "CAST(1.005 AS numeric)" }, "decimal[2]", /more than 2 digits/],
  [
    "an infinite date",
    { postgres: "DATE 'infinity'", duckdb: "DATE 'infinity'" },
    "date?",
    /an infinite date/,
  ],
  [
    "an infinite instant",
    { postgres: "TIMESTAMPTZ '-infinity'", duckdb: "TIMESTAMPTZ '-infinity'" },
    "datetime?",
    /an infinite date/,
  ],
  [
    "a date past a Date's range",
    { postgres: "DATE '300000-01-01'", duckdb: "DATE '300000-01-01'" },
    "date",
    /out of the range of date/,
  ],
  [
    "a nanosecond",
    {
      duckdb: "TIMESTAMP_NS '2026-01-01 00:00:00.000000001'",
      trino: "TIMESTAMP '2026-01-01 00:00:00.000000001'",
    },
    "datetime",
    /finer than microseconds/,
  ],
  [
    "a month",
    { postgres: "INTERVAL '1 year'", duckdb: "INTERVAL '1 year'" },
    "duration",
    /an interval with months/,
  ],
  ["a null item", "ARRAY[1, NULL]", listOf("i64"), /column 'x' has a null item/],
  ["a matrix", { postgres: "ARRAY[[1, 2], [3, 4]]" }, listOf("i64?"), /several dimensions/],
  [
    "a null field",
    { duckdb: "{a: CAST(NULL AS INTEGER)}", trino: "CAST(ROW(NULL) AS ROW(a INTEGER))" },
    structOf({ a: "i64" }),
    /column 'x.a' has a null/,
  ],
];

describe.each(ENGINES)("a table of $name and its schema", ({ open, dialect }) => {
  const opened = useDatabase(open);

  function on<Case extends [string, Stored, ...unknown[]]>(cases: Case[]): Case[] {
    return cases
      .map(
        ([what, stored, ...rest]) =>
          [what, typeof stored === "string" ? stored : stored[dialect], ...rest] as Case,
      )
      .filter(([, sql]) => sql !== undefined);
  }

  async function tableOf(query: string): Promise<string> {
    const name = newName();
    await opened.execute(`CREATE TABLE ${name} AS ${query}`);
    return name;
  }

  it("lists every mismatch, even in columns that the plan does not read", async () => {
    const name = await tableOf(
      "SELECT 1 AS id, 'a' AS qty, CAST(1 AS DECIMAL(9, 3)) AS price, 1 AS customer_id",
    );
    const Orders = schema({ id: "i64", qty: "i64", price: "decimal[2]", customer: "i64" });
    const error = await failureOf(opened.db.table(name, Orders).select("id").collect());
    expect(error).toBeInstanceOf(SchemaError);
    expect(error.message.split("\n")).toEqual([
      `the table "${name}" does not match its schema:`,
      expect.stringMatching(/^- column 'qty' is (text|varchar.*), which does not fit i64$/i),
      expect.stringMatching(/^- column 'price' is \w+\(9,3\), which does not fit decimal\[2\]$/),
      expect.stringMatching(/^- column 'customer' is missing; .*'customer_id'/),
    ]);
  });

  it("looks again after a mismatch", async () => {
    const name = newName();
    const table = opened.db.table(name, schema({ a: "i64" }));
    await expect(table.collect()).rejects.toThrow(/has no table or view/);
    await opened.db.createTable(name, frame({ a: [1] }));
    expect((await table.collect()).toRows()).toEqual([{ a: 1 }]);
  });

  it.each(on(READABLE))("reads %s", async (_, sql, dtype, expected) => {
    const table = opened.db.table(await tableOf(`SELECT ${sql as string} AS x`), schema({ x: dtype }));
    expect((await table.collect()).toRows()).toEqual([{ x: expected }]);
  });

  it.each(on(MISFITS))("refuses %s", async (_, sql, dtype, message) => {
    const error = await failureOf(
      opened.db.table(await tableOf(`SELECT ${sql as string} AS x`), schema({ x: dtype })).collect(),
    );
    expect(error.message).toMatch(message);
    expect(error).toBeInstanceOf(DataError);
  });

  it("lets no null that the schema denies slip out of a filter or a sum, whenever it was added", async () => {
    const name = await tableOf("SELECT 1 AS id, 5 AS qty");
    const table = opened.db.table(name, schema({ id: "i64", qty: "i64" }));
    const [total, count] = [table.select(col("qty").sum()), table.filter(col("qty").gt(0)).select(len())];
    expect([(await total.collect()).item(), (await count.collect()).item()]).toEqual([5, 1]);
    await opened.execute(`INSERT INTO ${name} VALUES (2, NULL)`);
    for (const work of [
      () => total.collect(),
      () => count.collect(),
      () => opened.db.createTable(newName(), total),
    ]) {
      expect(await failureOf(work())).toMatchObject({ name: "DataError", column: "qty" });
    }
    expect((await table.select("id").collect()).height).toBe(2);
  });

  it.runIf(dialect !== "trino")("gives no part of an infinite date", async () => {
    const table = opened.db.table(await tableOf("SELECT DATE 'infinity' AS day"), schema({ day: "date?" }));
    await expect(table.select(col("day").dt.month()).collect()).rejects.toThrow(
      /column 'day' has an infinite date/,
    );
  });

  // The test cluster's tables have no NOT NULL.
  it.runIf(dialect !== "trino")("adds nothing to the statement for a table that it made", async () => {
    const name = newName();
    const Orders = schema({ id: "i64", status: Status });
    await opened.db.createTable(name, Orders.fromRows([{ id: 1, status: "open" }]));
    const rows = opened.db.table(name, Orders);
    const before = rows.toSql();
    await rows.collect();
    expect(rows.toSql()).toEqual(before);
  });

  it.runIf(dialect === "duckdb")("compares text by code point, whatever the column's collation", async () => {
    await opened.execute(
      "CREATE TABLE cased (s VARCHAR COLLATE NOCASE); INSERT INTO cased VALUES ('a'), ('A')",
    );
    const table = opened.db.table("cased", schema({ s: "str?" }));
    expect((await table.filter(col("s").eq("a")).collect()).toRows()).toEqual([{ s: "a" }]);
  });

  it.runIf(dialect === "postgres")("reads enums, domains and composite types", async () => {
    await opened.execute("CREATE TYPE status AS ENUM ('paid', 'open')");
    await opened.execute("CREATE DOMAIN amount AS numeric(9, 2)");
    await opened.execute("CREATE TYPE item AS (status status, amount amount)");
    const name = await tableOf(
      "SELECT ROW('open', 1.5)::item AS a, ROW(NULL, NULL)::item AS b, ARRAY[ROW('paid', 2)::item] AS c",
    );
    const Line = structOf({ amount: "decimal[2]?", status: Status.nullable() });
    expect(
      (await opened.db.table(name, schema({ a: Line, b: Line, c: listOf(Line) })).collect()).toRows(),
    ).toEqual([
      {
        a: { amount: "1.50", status: "open" },
        b: { amount: null, status: null },
        c: [{ amount: "2.00", status: "paid" }],
      },
    ]);
  });

  it.runIf(dialect === "postgres")("uses an index on a column that it must check for nulls", async () => {
    const name = await tableOf("SELECT n AS id, n AS other FROM generate_series(1, 5000) AS n");
    await opened.execute(`CREATE INDEX ON ${name} (id)`);
    await opened.execute(`ANALYZE ${name}`);
    const one = opened.db.table(name, schema({ id: "i64", other: "i64" })).filter(col("id").eq(77));
    expect((await one.collect()).toRows()).toEqual([{ id: 77, other: 77 }]);
    const { sql, parameters } = one.toSql();
    expect((await opened.execute(`EXPLAIN ${sql}`, parameters)).join("\n")).toMatch(/Index Scan/);
  });

  const [HOUR, DAY] = [3_600_000, 86_400_000];
  it.runIf(dialect === "postgres").each([
    ["name", "str", "é".repeat(31), "é".repeat(32)],
    ["interval(1)", "duration", 100, 150],
    ["interval minute to second(0)", "duration", 1000, 1500],
    ["interval hour to minute", "duration", 60_000, 90_000],
    ["interval day to hour", "duration", DAY + HOUR, 1.5 * HOUR],
    ["interval day", "duration", -2 * DAY, DAY + HOUR],
    ["interval year to month", "duration", 0, 30 * DAY],
  ] as const)("refuses a value that %s would cut short", async (type, dtype, whole, cut) => {
    const name = newName();
    await opened.execute(`CREATE TABLE ${name} (x ${type})`);
    const Rows = schema({ x: dtype });
    await opened.db.insertInto(name, Rows.fromRows([{ x: whole }]));
    const error = await failureOf(opened.db.insertInto(name, Rows.fromRows([{ x: cut }])));
    expect(error).toMatchObject({ name: "DataError", column: "x" });
    expect((await opened.db.table(name, Rows).collect()).getColumn("x")).toEqual([whole]);
  });

  it("writes into other types, and refuses a value that they would change", async () => {
    const name = newName();
    await opened.execute(
      `CREATE TABLE ${name} (other INTEGER, n SMALLINT, price DECIMAL(5, 1), seen TIMESTAMP(3), code VARCHAR(2))`,
    );
    const Rows = schema({ n: "i64", price: "decimal[2]", seen: "datetime", code: "str" });
    const good = { n: 1, price: "1.50", seen: "2026-01-01T00:00:00.001Z", code: "ab" };
    await opened.db.insertInto(name, Rows.fromRows([good]));
    const changes = [
      { price: "1.55" },
      { seen: "2026-01-01T00:00:00.0011Z" },
      ...(dialect === "duckdb" ? [] : [{ code: "abc" }]),
    ];
    for (const change of changes) {
      const error = await failureOf(opened.db.insertInto(name, Rows.fromRows([{ ...good, ...change }])));
      expect(error).toMatchObject({ name: "DataError", column: Object.keys(change)[0] });
    }
    await expect(opened.db.insertInto(name, frame({ n: ["a"], absent: [1] }))).rejects.toThrow(
      /'n' is smallint.*\n.*'absent' is missing/i,
    );
    expect((await opened.db.table(name, Rows).collect()).equals(Rows.fromRows([good]))).toBe(true);
  });
});
