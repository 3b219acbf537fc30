import { col, expr, listOf, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { seeded } from "../../bench/data/random.js";
import { compiled } from "../aot/support.js";
import { openOracle } from "../support/duckdb.js";
import { ENGINES, withEngine } from "../support/engines.js";

const random = seeded("ledger");
const upTo = (limit: number) => Math.floor(random() * limit);
const sometimes = <Value>(value: Value) => (random() < 0.15 ? null : value);

const raw = schema({ id: "i64", k: "i64", net: "str?", rate: "str", took: "i64?", day: "date" }).fromRows(
  Array.from({ length: 300 }, (_, id) => ({
    id,
    k: upTo(5),
    net: sometimes(((upTo(80) - 30) / 4).toFixed(2)),
    rate: (upTo(64) / 16).toFixed(4),
    took: sometimes(upTo(1e12) - 1e11),
    day: new Date(upTo(20_000) * 86_400_000),
  })),
);
const ledger = raw.cast({ net: "decimal[2]", rate: "decimal[4]", took: "duration" });

const db = await openOracle({ raw });
await db.rows(
  "CREATE TABLE t AS SELECT * REPLACE (net::DECIMAL(12, 2) AS net, rate::DECIMAL(6, 4) AS rate) FROM raw",
);

/** Decimals as text and durations as microseconds, which the oracle compares exactly. */
function plain(frame) {
  const casts = Object.entries<string>(frame.dtypes).flatMap(([name, dtype]) =>
    /^(decimal|duration)/.test(dtype) ? [col(name).cast(dtype.startsWith("decimal") ? "str" : "i64")] : [],
  );
  return casts.length === 0 ? frame : frame.withColumns(...casts);
}

const formulas = (texts: Record<string, string>) =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, expr(text)]));

describe.each(ENGINES)("the %s engine agrees with DuckDB", (engine) => {
  it.each<[string, (t) => unknown, string]>([
    [
      "arithmetic",
      (t) =>
        t.select(
          formulas({
            a: "net * rate + k",
            b: "(net * rate).round(2, { mode: 'halfAwayFromZero' }).cast('decimal[2]')",
            c: "net / (rate + 1)",
          }),
        ),
      "SELECT (net * rate + k)::TEXT a, round(net * rate, 2)::TEXT b, net / (rate + 1) c FROM t ORDER BY id",
    ],
    [
      "aggregates of decimals",
      (t) =>
        t
          .groupBy("k")
          .agg(
            formulas({
              a: "net.sum()",
              b: "net.mean()",
              c: "net.min()",
              d: "net.max()",
              e: "net.median()",
              f: "net.std()",
              g: "net.var()",
              h: "net.nUnique()",
            }),
          )
          .sort("k"),
      `SELECT k, sum(net)::TEXT a, avg(net) b, min(net)::TEXT c, max(net)::TEXT d, median(net::DOUBLE) e,
         stddev(net) f, variance(net) g, count(DISTINCT net) + 1 h FROM t GROUP BY k ORDER BY k`,
    ],
    [
      "aggregates of durations",
      (t) =>
        t
          .groupBy("k")
          .agg(
            formulas({
              a: "took.sum()",
              b: "took.mean()",
              c: "took.min()",
              d: "took.median()",
              e: "took.std()",
            }),
          )
          .sort("k"),
      `SELECT k, sum(took) a, round_even(avg(took), 0) b, min(took) c, round_even(median(took), 0) d,
         round_even(stddev(took), 0) e FROM t GROUP BY k ORDER BY k`,
    ],
    [
      "totals that are fused with their filter",
      (t) =>
        t
          .filter(expr("rate > 1"))
          .select(formulas({ a: "(net * k).sum()", b: "net.mean()", c: "took.mean()" })),
      "SELECT sum(net * k)::TEXT a, avg(net) b, round_even(avg(took), 0) c FROM t WHERE rate > 1",
    ],
    [
      "windows",
      (t) =>
        t.select(
          formulas({
            a: "rate.cumSum().over(k)",
            b: "net.diff().over(k)",
            c: "day.diff().over(k)",
            d: "rate.rollingSum(3, { minSamples: 1 }).over(k)",
            e: "took.rollingMean(3, { minSamples: 1 }).over(k)",
            f: "day.cast('datetime').diff().over(k)",
          }),
        ),
      `SELECT (sum(rate) OVER w)::TEXT a, (net - lag(net) OVER w)::TEXT b, (day - lag(day) OVER w) * 86400000000 c,
         (sum(rate) OVER three)::TEXT d, round_even(avg(took) OVER three, 0) e, c f FROM t
       WINDOW w AS (PARTITION BY k ORDER BY id), three AS (PARTITION BY k ORDER BY id ROWS 2 PRECEDING) ORDER BY id`,
    ],
    [
      "sorting",
      (t) => t.sort("net", "took", "id").select("id"),
      "SELECT id FROM t ORDER BY net NULLS FIRST, took NULLS FIRST, id",
    ],
    [
      "grouping",
      (t) =>
        t
          .groupBy("net")
          .agg({ n: col("id").sum() })
          .sort("net"),
      "SELECT net::TEXT net, sum(id) n FROM t GROUP BY t.net ORDER BY t.net NULLS FIRST",
    ],
    [
      "unique rows",
      (t) => t.select("rate").unique().sort("rate"),
      "SELECT rate::TEXT rate FROM t GROUP BY t.rate ORDER BY t.rate",
    ],
    ...[
      ["net", "rate"],
      ["k", "net"],
      ["rate", "k"],
      ["took", "took"],
    ].map(([left, right]): [string, (t) => unknown, string] => [
      `a join of ${left} with ${right}`,
      (t) =>
        t
          .head(40)
          .join(t.select({ other: col("id"), key: col(right) }), { leftOn: left, rightOn: "key" })
          .select("id", "other")
          .sort("id", "other"),
      `SELECT a.id, b.id other FROM t a JOIN t b ON a.${left} = b.${right} WHERE a.id < 40 ORDER BY 1, 2`,
    ]),
    [
      "concat across scales",
      (t) =>
        t
          .select({ x: col("net") })
          .concat(t.select({ x: col("rate") }), t.select({ x: col("k") }))
          .sort("x"),
      `SELECT x::DECIMAL(18, 4)::TEXT x FROM (SELECT net x FROM t UNION ALL SELECT rate FROM t UNION ALL SELECT k FROM t) u
       ORDER BY u.x NULLS FIRST`,
    ],
  ])("%s", async (_, query, sql) => {
    await db.expectSame(
      withEngine(engine, () => plain(query(ledger))),
      sql,
    );
    await db.expectSame(
      withEngine(engine, () => plain(query(ledger.lazy()).collect())),
      sql,
    );
  });

  it("with no values", () => {
    const totals = formulas({
      a: "net.sum()",
      b: "took.sum()",
      c: "took.mean()",
      d: "took.median()",
      e: "took.std()",
    });
    for (const none of [ledger.head(0), ledger.filter(expr("net.isNull() && took.isNull()"))]) {
      expect(withEngine(engine, () => none.select(totals).toRows())).toEqual([
        { a: "0.00", b: 0, c: null, d: null, e: null },
      ]);
    }
  });
});

it("a generated module agrees with DuckDB", async () => {
  const live = schema(ledger.dtypes)
    .query()
    .select(formulas({ a: "net * rate - k", b: "net < rate", c: "took * k", d: "day + '14d'" }));
  await db.expectSame(
    plain(compiled({ live }).live.run(ledger)),
    "SELECT (net * rate - k)::TEXT a, net < rate b, took * k c, day + 14 d FROM t ORDER BY id",
  );
});

describe("a frame of the four dtypes", () => {
  const df = schema({
    x: "decimal[2]?",
    d: "duration",
    z: "datetime[America/Los_Angeles]",
    l: listOf("i64").nullable(),
  }).fromColumns({
    x: ["1.50", "2.25", null, "3.00"],
    d: ["1h", "90m", "2h", "1d"],
    z: ["2026-01-01", "2026-01-02", "2026-01-03", "2026-01-05"],
    l: [[1], [2, 3], null, []],
  });

  // The values are Polars', but for the standard deviation of durations, which it leaves out.
  it("is described", () => {
    const day = (text: string) => `2026-01-${text}:00:00 -08:00`;
    expect(df.describe().toColumns()).toMatchObject({
      x: [3, 1, 2.25, 0.75, 1.5, 2.25, 2.25, 3, 3],
      d: ["4", "0", "7h 7m 30s", expect.stringMatching(/^11h 15m 26s/), "1h", "1h 30m", "2h", "2h", "1d"],
      z: ["4", "0", day("02 18"), null, ...["01 00", "02 00", "03 00", "03 00", "05 00"].map(day)],
      l: ["3", "1", ...Array(7).fill(null)],
    });
  });

  it("names a pivot's columns", () => {
    const headings = (on: string) =>
      df.head(2).withColumns({ i: 0, v: 1 }).pivot({ on, index: "i", values: "v" }).columns.slice(1);
    expect(headings("x")).toEqual(["1.50", "2.25"]);
    expect(headings("d")).toEqual(["PT1H", "PT1H30M"]);
    expect(headings("z")[0]).toBe("2026-01-01 00:00:00.000000-08:00");
    expect(headings("l")).toEqual(["[1]", "[2, 3]"]);
  });

  it("prints its zone and its offsets whole", () => {
    const lines = String(df.slice(1, 1).withColumns(col("z").add("1us"))).split("\n");
    const cells = (line: string) => line.split(/ *[│┆] */).slice(1, -1);
    expect(cells(lines[4])).toEqual([
      "decimal[2]",
      "duration[μs]",
      "datetime[μs, America/Los_Angeles]",
      "list[i64]",
    ]);
    expect(cells(lines[6])).toEqual(["2.25", "1h 30m", "2026-01-02 00:00:00.000001 -08:00", "[2, 3]"]);
  });
});

it("shows a number beside a decimal as it was written", () => {
  const taxed = ledger.lazy().select({ tax: col("net").mul(0.19) });
  expect(taxed.explain()).toContain('col("net").mul(0.19)');
});
