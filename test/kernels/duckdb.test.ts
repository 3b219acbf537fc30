import { col, ComputeError, type DynamicFrame, frame, len } from "typeframe";
import { describe, expect, it } from "vitest";
import { flights, penguins, weather } from "../support/datasets.js";
import { openOracle } from "../support/duckdb.js";
import { ENGINES, withEngine } from "../support/engines.js";

/** `x` is the column under test, `k` the key and `p` a condition with nulls. */
function cut(table: DynamicFrame, x: string, k: string, p: unknown): DynamicFrame {
  return table.select({ x: col(x), k: col(k), p } as never);
}

const [birds, trips, days] = [penguins(), flights(), weather()];
const NUMBERS = {
  mass: cut(birds, "mass", "sex", col("beakDepth").gt(21)),
  flipper: cut(birds, "flipper", "species", col("sex").eq("MALE")),
  beak: cut(birds, "beakLength", "island", col("mass").gt(5000)),
  delay: cut(trips, "delay", "origin", col("distance").gt(1000)),
  warmth: cut(days, "temp_min", "weather", col("wind").gt(7)),
};
const OTHERS = {
  sex: cut(birds, "sex", "island", col("mass").gt(5000)),
  species: cut(birds, "species", "flipper", col("mass").gt(5000)),
  departure: cut(trips, "date", "origin", col("delay").gt(60)),
  day: cut(days, "date", "precipitation", col("wind").gt(7)),
};
const TABLES = { ...NUMBERS, ...OTHERS };
const db = await openOracle(TABLES);

const x = col("x");
const p = col("p");
type Cases = Record<string, readonly [expression: unknown, sql: string]>;

const nth = (rounding: string, q: number) =>
  `list_sort(list(x) FILTER (x IS NOT NULL))[${rounding}((count(x) - 1) * ${q}::DOUBLE)::INT + 1]::DOUBLE`;

const ANY_AGGREGATES: Cases = {
  min: [x.min(), "min(x)"],
  max: [x.max(), "max(x)"],
  first: [x.first(), "first(x ORDER BY rowid)"],
  last: [x.last(), "last(x ORDER BY rowid)"],
  count: [x.count(), "count(x)"],
  nullCount: [x.nullCount(), "count(*) - count(x)"],
  len: [len(), "count(*)"],
  nUnique: [x.nUnique(), "count(DISTINCT [x])"],
  // These sets are small enough for the sparse sketch to count them exactly.
  approxNUnique: [x.approxNUnique(), "count(DISTINCT [x])"],
  any: [p.any(), "coalesce(bool_or(p), false)"],
  all: [p.all(), "coalesce(bool_and(p), true)"],
  trues: [p.sum(), "count(*) FILTER (p)"],
  share: [p.mean(), "avg(p::INT)"],
  filteredMax: [x.filter(p).max(), "max(x) FILTER (p)"],
  firstValue: [x.dropNulls().first(), "first(x ORDER BY rowid) FILTER (x IS NOT NULL)"],
  uniqueValues: [x.unique().count(), "count(DISTINCT x)"],
  commonest: [x.dropNulls().uniqueCounts().max(), "list_max(map_values(histogram(x)))"],
};

const NUMBER_AGGREGATES: Cases = {
  sum: [x.sum(), "coalesce(sum(x), 0)"],
  filteredSum: [x.filter(p).sum(), "coalesce(sum(x) FILTER (p), 0)"],
  mean: [x.mean(), "avg(x)"],
  filteredMean: [x.filter(p).mean(), "avg(x) FILTER (p)"],
  median: [x.median(), "median(x::DOUBLE)"],
  std: [x.std(), "stddev_samp(x)"],
  var: [x.var(), "var_samp(x)"],
  populationVar: [x.var(0), "var_pop(x)"],
  linear: [x.quantile(0.3, "linear"), "quantile_cont(x::DOUBLE, 0.3)"],
  nearest: [x.quantile(0.3), nth("round", 0.3)],
  lower: [x.quantile(0.9, "lower"), nth("floor", 0.9)],
  higher: [x.quantile(0.9, "higher"), nth("ceil", 0.9)],
  midpoint: [x.quantile(0.1, "midpoint"), `(${nth("floor", 0.1)} + ${nth("ceil", 0.1)}) / 2`],
};

// `@` stands for the partition.
const unlessNull = (sql: string) => `CASE WHEN x IS NOT NULL THEN ${sql} END`;
const lowestRank = "rank() OVER (@ ORDER BY x NULLS LAST)";
const highestRank = "count(*) OVER (@ ORDER BY x NULLS LAST)";

function rolling(aggregate: string, before: number, after: number, least: number): string {
  const window = `OVER (@ ORDER BY rowid ROWS BETWEEN ${before} PRECEDING AND ${after} FOLLOWING)`;
  return `CASE WHEN count(x) ${window} >= ${least} THEN ${aggregate}(x) ${window} END`;
}

const ANY_WINDOWS: Cases = {
  lag: [x.shift(), "lag(x) OVER (@ ORDER BY rowid)"],
  lead: [x.shift(-3), "lead(x, 3) OVER (@ ORDER BY rowid)"],
  average: [x.rank(), unlessNull(`(${lowestRank} + ${highestRank}) / 2`)],
  lowest: [x.rank({ method: "min" }), unlessNull(lowestRank)],
  highest: [x.rank({ method: "max" }), unlessNull(highestRank)],
  dense: [
    x.rank({ method: "dense", descending: true }),
    unlessNull("dense_rank() OVER (@ ORDER BY x DESC NULLS LAST)"),
  ],
  ordinal: [x.rank({ method: "ordinal" }), unlessNull("row_number() OVER (@ ORDER BY x NULLS LAST, rowid)")],
};

const NUMBER_WINDOWS: Cases = {
  cumSum: [x.cumSum(), unlessNull("sum(x) OVER (@ ORDER BY rowid)")],
  reversed: [x.cumSum({ reverse: true }), unlessNull("sum(x) OVER (@ ORDER BY rowid DESC)")],
  diff: [x.diff(2), "x * 1::BIGINT - lag(x, 2) OVER (@ ORDER BY rowid)"],
  rollingSum: [x.rollingSum(7), rolling("sum", 6, 0, 7)],
  centredSum: [x.rollingSum(4, { center: true, minSamples: 2 }), rolling("sum", 2, 1, 2)],
  rollingMean: [x.rollingMean(30, { minSamples: 1 }), rolling("avg", 29, 0, 1)],
  centredMean: [x.rollingMean(5, { center: true }), rolling("avg", 2, 2, 5)],
};

type Windowable = ReturnType<typeof x.sum>;

const outputs = (cases: Cases, change = (expression: Windowable): unknown => expression) =>
  Object.fromEntries(
    Object.entries(cases).map(([name, [expression]]) => [name, change(expression as Windowable)]),
  ) as never;
const columns = (cases: Cases) =>
  Object.entries(cases)
    .map(([name, [, sql]]) => `${sql} AS "${name}"`)
    .join(", ");

describe.each(ENGINES)("against DuckDB, %s", (engine) => {
  const expectSame = (run: () => DynamicFrame, sql: string) => db.expectSame(withEngine(engine, run), sql);

  describe.each(Object.entries(TABLES))("%s", (name, table) => {
    const aggregates = { ...ANY_AGGREGATES, ...(name in NUMBERS && NUMBER_AGGREGATES) };
    const windows = { ...ANY_WINDOWS, ...(name in NUMBERS && NUMBER_WINDOWS) };
    const grouped = `SELECT k, ${columns(aggregates)} FROM ${name} GROUP BY k ORDER BY min(rowid)`;
    const windowed = (partition: string) =>
      `SELECT ${columns(windows).replaceAll("@", partition)} FROM ${name} ORDER BY rowid`;

    it("aggregates the whole column", () =>
      expectSame(() => table.select(outputs(aggregates)), `SELECT ${columns(aggregates)} FROM ${name}`));

    it("aggregates in groupBy", () => expectSame(() => table.groupBy("k").agg(outputs(aggregates)), grouped));

    it("aggregates with over", () =>
      expectSame(
        () => table.select(outputs(aggregates, (expression) => expression.over("k"))),
        `SELECT g.* EXCLUDE (k) FROM ${name} t JOIN (${grouped}) g ON t.k IS NOT DISTINCT FROM g.k ORDER BY t.rowid`,
      ));

    it("runs windows down the whole column", () =>
      expectSame(() => table.select(outputs(windows)), windowed("")));

    it("runs windows with over", () =>
      expectSame(
        () => table.select(outputs(windows, (expression) => expression.over("k", "p"))),
        windowed("PARTITION BY k, p"),
      ));

    it("runs windows in groupBy", () => {
      const greatest = Object.keys(windows).map((output) => `max("${output}") AS "${output}"`);
      const rows = `SELECT k, rowid AS position, ${columns(windows).replaceAll("@", "PARTITION BY k")} FROM ${name}`;
      return expectSame(
        () => table.groupBy("k").agg(outputs(windows, (expression) => expression.max())),
        `SELECT k, ${greatest.join(", ")} FROM (${rows}) GROUP BY k ORDER BY min(position)`,
      );
    });

    it("counts values", async () => {
      await expectSame(
        () => table.select({ value: x.unique(), n: x.uniqueCounts() }),
        `SELECT x AS value, count(*) AS n FROM ${name} GROUP BY x ORDER BY min(rowid)`,
      );
      await expectSame(
        () => table.select(x.valueCounts({ sort: true, normalize: true })).unnest("x"),
        `SELECT x, count(*) / ${table.height} AS proportion FROM ${name} GROUP BY x ORDER BY 2 DESC, min(rowid)`,
      );
    });
  });

  it.each([
    ["sum", x.sum().over("k"), 1],
    ["running sum", x.cumSum().over("k"), 3],
    ["rolling sum", x.rollingSum(2).over("k"), 3],
    ["difference", x.diff().over("k"), 4],
  ])("reports a %s that overflows, with its row", (noun, expression, row) => {
    const big: DynamicFrame = frame({ x: [1n, 2n ** 62n, 1n, 2n ** 62n, -(2n ** 63n)], k: [0, 1, 0, 1, 0] });
    const run = () => withEngine(engine, () => big.select(expression));
    expect(run).toThrow(ComputeError);
    expect(run).toThrow(
      expect.objectContaining({ row, message: expect.stringContaining(`the ${noun} overflows i64`) }),
    );
  });
});
