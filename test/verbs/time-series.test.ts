import { Temporal } from "temporal-polyfill";
import {
  col,
  ComputeError,
  configure,
  corr,
  cov,
  dateRange,
  frame,
  intRange,
  len,
  LimitError,
  lit,
  schema,
  SchemaError,
  when,
} from "typeframe";
import { describe, expect, it } from "vitest";
import { Random } from "../../src/core/random.js";
import { openOracle } from "../support/duckdb.js";
import { everyWay } from "./every-way.js";

const random = new Random(13);
const many = <Value>(length: number, make: (row: number) => Value): Value[] =>
  Array.from({ length }, (_, row) => make(row));
const orNull = <Value>(value: Value): Value | null => (random.below(7) === 0 ? null : value);
const group = (): string | null => orNull("abc"[random.below(3)]);
const CLOSED = ["left", "right", "both", "none"] as const;
const isWithin = (value, start, end, closed): boolean =>
  (value > start || (value === start && ["left", "both"].includes(closed))) &&
  (value < end || (value === end && ["right", "both"].includes(closed)));
const days = (column: Date[]): string[] => column.map((date) => date.toISOString().slice(0, 10));

describe("joinAsof", () => {
  const Side = schema({ t: "i64?", g: "str?", id: "i64" });
  const side = (length: number) =>
    Side.fromRows(many(length, (id) => ({ t: orNull(random.below(40)), g: group(), id })));
  const [left, right] = [side(60), side(45)];

  it.each(["backward", "forward", "nearest"] as const)(
    "finds the %s row that a search of all rows finds",
    (strategy) => {
      for (let flags = 0; flags < 16; flags++) {
        const [isGrouped, allowExactMatches, isLimited, isSorted] = many(
          4,
          (bit) => ((flags >> bit) & 1) === 1,
        );
        const [a, b] = isSorted ? [left.sort("t"), right.sort("t")] : [left, right];
        const expected = a.toRows().map(({ t, g }) => {
          const fitting = b.toRows().filter((other) => {
            if (t === null || other.t === null || (isGrouped && (g === null || g !== other.g))) return false;
            const isOnSide =
              strategy === "nearest" || (strategy === "backward" ? other.t <= t : other.t >= t);
            return (
              isOnSide && (allowExactMatches || other.t !== t) && (!isLimited || Math.abs(other.t - t) <= 2)
            );
          });
          fitting.sort((x, y) => Math.abs(y.t! - t!) - Math.abs(x.t! - t!) || x.t! - y.t!);
          const best = fitting.at(-1);
          return (strategy === "forward" ? fitting.find((other) => other.t === best!.t) : best)?.id ?? null;
        });
        const options = {
          on: "t",
          strategy,
          allowExactMatches,
          ...(isGrouped && { by: "g" }),
          ...(isLimited && { tolerance: 2 }),
        };
        expect(a.joinAsof(b, options as never).toColumns().id_right, `flags ${flags}`).toEqual(expected);
      }
    },
  );

  it("agrees with DuckDB, and lets no filter reach the right side", async () => {
    const quotes = right.dropNulls().unique("t", "g");
    const oracle = await openOracle({ l: left.dropNulls(), r: quotes });
    const expected = await oracle.rows(
      "FROM (SELECT l.id, r.id AS found FROM l ASOF LEFT JOIN r ON l.g = r.g AND l.t >= r.t) WHERE found % 2 = 0 AND id > 9 ORDER BY id",
    );
    const ours = everyWay(left, (f) =>
      f
        .joinAsof(quotes, { on: "t", by: "g" })
        .filter(col("id_right").mod(2).eq(0), col("id").gt(9))
        .select("id", { found: "id_right" }),
    );
    expect(frame(ours).toRows()).toEqual(expected);
    expect(expected.length).toBeGreaterThan(5);
  });

  it("gives a tie to the last of the greater key, as Polars does", () => {
    const other = frame({ t: [1, 1, 3, 3, 5, 5] }).withRowIndex();
    const found = frame({ t: [0, 1, 2, 3, 4, 6] }).joinAsof(other, { on: "t", strategy: "nearest" });
    expect(found.toColumns().index).toEqual([1, 1, 3, 3, 5, 5]);
  });

  it.each([
    ["i64", [2n ** 62n + 1n, 2n ** 62n + 5n], [-(2n ** 63n), 2n ** 62n, 2n ** 62n + 3n], 1n, [1, null]],
    ["f64", [NaN, Infinity, 0.5], [NaN, Infinity, 0.25], 0.25, [null, 1, 2]],
    ["date", ["2026-01-03", "2026-01-04"], ["2026-01-01"], "60h", [0, null]],
    [
      "datetime[Asia/Tokyo]",
      ["2026-01-01T09:05", "2026-01-01T09:06"],
      ["2026-01-01T00:00Z"],
      "5m",
      [0, null],
    ],
    ["decimal[2]", ["1.10", "1.11"], ["1.00"], 0.1, [0, null]],
  ])("measures a tolerance exactly in %s", (dtype, ours, theirs, tolerance, expected) => {
    const [a, b] = [ours, theirs].map((t) => schema({ t: dtype as never }).fromColumns({ t } as never));
    const join = (f) =>
      f.joinAsof(b.withRowIndex(), { on: "t", strategy: "nearest", tolerance }).select("index");
    expect(everyWay(a, join).index).toEqual(expected);
    expect(join(a.lazy()).explain()).toContain("nearest joinAsof #1 on [t = t] within");
  });

  it("takes empty sides", () => {
    expect(left.head(2).joinAsof(right.head(0), { on: "t", by: "g" }).toColumns().id_right).toEqual([
      null,
      null,
    ]);
    expect(left.head(0).joinAsof(right, { on: "t", by: "g" }).height).toBe(0);
  });
});

const Readings = schema({
  t: "i64",
  g: "str?",
  x: "f64?",
  n: "i64?",
  wide: "i64?",
  d: "duration?",
  m: "decimal[2]?",
  s: "str?",
  b: "bool?",
});
const readings = Readings.fromRows(
  many(150, () => ({
    t: random.below(90) + 120 * random.below(2) - 30,
    g: group(),
    x: orNull(1e9 + random.below(1000) / 8),
    n: orNull(random.below(5) - 2),
    wide: orNull(BigInt(random.below(999) - 500) * 2n ** 47n + 1n),
    d: orNull(random.below(99)),
    m: orNull(random.below(9999) / 100),
    s: orNull(`s${random.below(20)}`),
    b: orNull(random.below(4) > 0),
  })),
);

const AGGREGATES = {
  len: len(),
  ...Object.fromEntries(
    Object.entries({
      x: "sum mean min max median std var skew kurtosis first last argMin",
      n: "sum product mean count nullCount nUnique argMax implode",
      wide: "sum mean min max",
      d: "sum mean median std",
      m: "sum mean max",
      s: "min max first nUnique approxNUnique",
      b: "sum any all mean",
    }).flatMap(([name, ops]) => ops.split(" ").map((op) => [`${name} ${op}`, col(name)[op]()])),
  ),
  quantile: col("x").quantile(0.3, "linear"),
  long: col("wide").cast("duration").quantile(0.3, "linear"),
  minBy: col("s").minBy("n"),
  cov: cov("x", "n"),
  corr: corr("x", "m"),
  filtered: col("n").filter(col("b")).sum(),
  known: col("s").dropNulls().last(),
  spread: col("x").max().sub(col("x").min()).fillNull(-1),
  centred: col("n").sub(col("n").mean()).abs().max(),
  constant: lit(1),
};

/** Expects each row to be what `select` gives for the rows of its window. */
function expectAggregates(result, windows: number[][]): void {
  const members = frame({ w: windows.flatMap((rows, w) => rows.map(() => w)), index: windows.flat() });
  const filled = members.join(readings.withRowIndex(), { on: "index" }).groupBy("w").agg(AGGREGATES).data;
  const empty = readings.head(0).select(AGGREGATES).data;
  const ours = result.data;
  for (const name of Object.keys(AGGREGATES)) {
    let next = 0;
    const expected = windows.map((rows, w) => {
      const value = rows.length === 0 ? empty[name][0] : filled[name][next++];
      const isClose =
        typeof value === "number" &&
        typeof ours[name][w] === "number" &&
        Math.abs(ours[name][w] - value) <= 1e-12 * Math.max(1, Math.abs(value));
      return isClose ? ours[name][w] : value;
    });
    expect(ours[name], name).toEqual(expected);
  }
}

const inOrder = readings
  .select("t", "g")
  .withRowIndex()
  .toRows()
  .sort((a, b) => a.t - b.t);

describe("rolling", () => {
  it.each(CLOSED)("gives each row the aggregates of its window, closed %s", (closed) => {
    const windows = readings
      .select("t", "g")
      .toRows()
      .map(({ t, g }) =>
        inOrder.filter((row) => row.g === g && isWithin(row.t, t - 25, t, closed)).map(({ index }) => index),
      );
    expectAggregates(readings.rolling("t", { period: "25i", closed, groupBy: "g" }).agg(AGGREGATES), windows);
  });

  it("agrees with DuckDB's RANGE frames, with a filter after it", async () => {
    const oracle = await openOracle({ r: readings.select("t", "g", "n") });
    const expected = await oracle.rows(`
      SELECT * EXCLUDE (i) FROM (
        SELECT rowid AS i, t, coalesce(sum(n) OVER w, 0)::BIGINT AS sum, max(n) OVER w AS max, median(n) OVER w AS median
        FROM r WINDOW w AS (PARTITION BY g ORDER BY t RANGE 30 PRECEDING)) WHERE t > 10 ORDER BY i`);
    const outputs = { sum: col("n").sum(), max: col("n").max(), median: col("n").median(), unused: len() };
    const ours = everyWay(readings, (f) =>
      f
        .rolling("t", { period: "30i", closed: "both", groupBy: "g" })
        .agg(outputs)
        .filter(col("t").gt(10))
        .drop("g", "unused"),
    );
    expect(frame(ours).toRows()).toEqual(expected);
  });

  it("keeps no trace of a value that has left the window", () => {
    const x = [1e300, NaN, Infinity, 0.25, 0.5, 1];
    const result = frame({ x })
      .withRowIndex()
      .rolling("index", { period: "2i" })
      .agg({ sum: col("x").sum(), var: col("x").var(), min: col("x").min() });
    expect(result.drop("index").toColumns()).toEqual({
      sum: [1e300, NaN, NaN, Infinity, 0.75, 1.5],
      var: [null, NaN, NaN, NaN, 0.03125, 0.125],
      min: [1e300, 1e300, Infinity, 0.25, 0.25, 0.5],
    });
  });

  it("fails only where a window needs the value, and names the input's row", () => {
    const windows = frame({ t: [3, 2, 1], s: ["x", "2", "1"], n: [2n ** 62n, 2n ** 62n, 1n] }).rolling("t", {
      period: "2i",
    });
    const parsed = col("s").cast("i64");
    expect(() => windows.agg(parsed.sum())).toThrow(/, row 0: /);
    expect(() => windows.agg(col("n").sum())).toThrow(/row 1: the sum overflows i64/);
    expect(() => windows.agg(col("n").max().mul(2))).toThrow(/^col\("n"\)\.max\(\)/);
    expect(windows.agg(parsed.filter(col("s").ne("x")).sum()).toColumns().s).toEqual([2, 3, 1]);
    expect(
      windows.agg({ s: when(col("t").max().lt(3)).then(parsed.sum()).otherwise(0) }).toColumns().s,
    ).toEqual([0, 3, 1]);
  });

  it("slides along windows far too wide to copy", () => {
    const rows = 60_000;
    const result = frame({})
      .select({ t: intRange(rows) })
      .withColumns({ x: "t" })
      .rolling("t", { period: "50000i" })
      .agg({ sum: col("x").sum(), range: col("x").max().sub(col("x").min()), median: col("x").median() });
    expect(result.row(rows - 1)).toEqual({
      t: 59_999,
      sum: 25_000 * 69_999,
      range: 49_999,
      median: 34_999.5,
    });
    expect(() => result.rolling("t", { period: "50000i" }).agg(col("sum").implode())).toThrow(LimitError);
  });

  it("copies windows in several batches", () => {
    const result = frame({})
      .select({ t: intRange(1000) })
      .rolling("t", { period: "500i", closed: "left" })
      .agg({ n: col("t").diff().sum() });
    expect(result.toColumns().n).toEqual(many(1000, (t) => Math.max(Math.min(t, 500) - 1, 0)));
  });
});

describe("groupByDynamic", () => {
  it.each(CLOSED)("aggregates overlapping windows, closed %s", (closed) => {
    const windows = [...new Set(readings.getColumn("g"))].flatMap((g) => {
      const rows = inOrder.filter((row) => row.g === g);
      const first = Math.floor((rows[0].t - +["right", "none"].includes(closed)) / 6) * 6;
      return many(40, (k) => ({ g, t: first + 6 * k }))
        .map(({ t }) => ({
          g,
          t,
          rows: rows.filter((row) => isWithin(row.t, t, t + 20, closed)).map(({ index }) => index),
        }))
        .filter((window) => window.rows.length > 0);
    });
    const result = readings
      .groupByDynamic("t", { every: "6i", period: "20i", closed, groupBy: "g" })
      .agg(AGGREGATES);
    expect(result.select("g", "t").toRows()).toEqual(windows.map(({ g, t }) => ({ g, t })));
    expectAggregates(
      result,
      windows.map(({ rows }) => rows),
    );
  });

  it.each([
    [{}, "0:1 4:2,3 8:4 20:5"],
    [{ period: "7i" }, "0:1,2,3 4:2,3,4 8:4 16:5 20:5"],
    [{ closed: "right" }, "-4:1 0:2 4:3 8:4 16:5"],
    [{ closed: "both" }, "0:1,2 4:2,3 8:4 16:5 20:5"],
    [{ closed: "none" }, "4:3 8:4"],
    [{ offset: "1i" }, "-3:1 1:2 5:3 9:4 17:5"],
    [{ offset: "-7i", period: "9i" }, "-7:1 -3:1,2,3 1:2,3,4 5:3,4 9:4 13:5 17:5"],
    [{ label: "right", period: "3i" }, "3:1 7:2,3 11:4 23:5"],
    [{ label: "datapoint" }, "0:1 4:2,3 9:4 20:5"],
  ])("gives Polars' windows for %j", (options, expected) => {
    const input = frame({ t: [20, 0, 5, 4, 9], v: [5, 1, 3, 2, 4] });
    const { t, v } = everyWay(input, (f) =>
      f.groupByDynamic("t", { every: "4i", ...options }).agg(col("v").implode()),
    );
    expect(t.map((label, i) => `${label}:${v[i]}`).join(" ")).toBe(expected);
  });

  it("starts weeks on Monday, and leaves no gap between offset months", () => {
    const year = frame({}).select({ t: dateRange("2026-01-01", "2026-04-15") });
    const windows = (options) => year.groupByDynamic("t", options).agg({ n: len() }).toColumns();
    expect(days(windows({ every: "1w" }).t).slice(0, 2)).toEqual(["2025-12-29", "2026-01-05"]);
    expect(days(windows({ every: "1q" }).t)).toEqual(["2026-01-01", "2026-04-01"]);
    const { t, n } = windows({ every: "1mo", offset: "-1d" });
    expect(days(t)).toEqual(["2025-12-31", "2026-01-31", "2026-02-28", "2026-03-31"]);
    expect(n).toEqual([30, 28, 31, 16]);
  });

  it("leaps over empty stretches, exactly past 2^53", () => {
    const far = frame({ t: [-(2n ** 62n), 2n ** 62n + 1n] });
    const labels = far
      .groupByDynamic("t", { every: "3i" })
      .agg({ n: len() })
      .toColumns({ int64: "bigint" }).t;
    expect(labels).toEqual([-(2n ** 62n) - 2n, 2n ** 62n - 1n]);
    expect(() =>
      frame({ t: [-(2n ** 63n)] })
        .groupByDynamic("t", { every: "3i" })
        .agg(len()),
    ).toThrow(/past the range/);
  });
});

describe.each([
  ["Europe/Berlin", "2026-03-26"],
  ["America/New_York", "2026-10-29"],
  ["Australia/Lord_Howe", "2026-04-02"],
  ["America/Sao_Paulo", "2017-10-12"],
  ["Pacific/Apia", "2011-12-27"],
])("in %s", (zone, from) => {
  const start = Temporal.PlainDate.from(from).toZonedDateTime(zone);
  const times = many(70, () => start.add({ minutes: 30 * random.below(48 * 7) }));
  times.push(...many(30, () => start.add({ months: 1, hours: random.below(24 * 7) })));
  const millis = times.map((time) => time.epochMilliseconds);
  const input = schema({ t: `datetime[${zone}]` as "datetime" }).fromColumns({
    t: millis.map((each) => new Date(each)),
  });
  const midnights = [...new Set(many(8, (n) => start.add({ days: n }).epochMilliseconds))];

  it("groups by local day", () => {
    const starts = times.map((time) => time.startOfDay().epochMilliseconds).sort((a, b) => a - b);
    const { t, n } = input.groupByDynamic("t", { every: "1d" }).agg({ n: len() }).toColumns();
    expect(t.map(Number)).toEqual([...new Set(starts)]);
    expect(t.flatMap((day, i) => many(n[i], () => +day))).toEqual(starts);
  });

  it.each([
    ["2d", { days: 2 }],
    ["1mo", { months: 1 }],
    ["36h", { hours: 36 }],
  ])("rolls over %s", (period, span) => {
    const expected = times.map((time, row) => {
      const since = time.subtract(span).epochMilliseconds;
      const held = millis.filter((other) => other > since && other <= millis[row]);
      return { n: held.length, least: new Date(Math.min(...held)) };
    });
    expect(
      input
        .rolling("t", { period })
        .agg({ n: len(), least: col("t").min() })
        .drop("t")
        .toRows(),
    ).toEqual(expected);
  });

  it("steps by local day in ranges and upsample", () => {
    const ends = schema(input.dtypes).fromColumns({
      t: [new Date(midnights.at(-1)!), new Date(midnights[0])],
    });
    expect(
      ends
        .select(dateRange(col("t").min(), col("t").max()))
        .toColumns()
        .t.map(Number),
    ).toEqual(midnights);
    expect(ends.upsample("t", { every: "1d" }).toColumns().t.map(Number)).toEqual(midnights);
  });
});

it("follows windows that the end of a short month sends backwards", () => {
  const times = many(200, (n) => Temporal.PlainDateTime.from("2026-01-26").add({ hours: 8 * n }));
  const input = schema({ t: "datetime" })
    .fromColumns({ t: times.map(String) })
    .withRowIndex("i");
  const outputs = { sum: col("i").sum(), median: col("i").median() };
  const placeOf = (time) => times[0].until(time).total("hours") / 8;
  const over = (first: number, last: number) => ({
    sum: ((first + last) * (last - first + 1)) / 2,
    median: (first + last) / 2,
  });
  expect(input.rolling("t", { period: "1mo" }).agg(outputs).drop("t").toRows()).toEqual(
    times.map((time, i) => over(Math.max(placeOf(time.subtract({ months: 1 })) + 1, 0), i)),
  );
  expect(input.groupByDynamic("t", { every: "8h", period: "1mo" }).agg(outputs).drop("t").toRows()).toEqual(
    times.map((time, i) => over(i, Math.min(placeOf(time.add({ months: 1 })) - 1, 199))),
  );
});

describe("upsample", () => {
  it("fills each group's gaps, and keeps repeats and rows off the grid", () => {
    const input = frame({
      t: [7, 0, 3, 5, 3, 9],
      g: ["a", "a", "a", null, "a", null],
      v: [1, 2, 3, 4, 5, 6],
    });
    expect(everyWay(input, (f) => f.upsample("t", { every: "2i", groupBy: "g" }))).toEqual({
      t: [0, 2, 3, 3, 4, 6, 7, 5, 7, 9],
      g: ["a", "a", "a", "a", "a", "a", "a", null, null, null],
      v: [2, null, 3, 5, null, null, 1, 4, null, 6],
    });
    const added = (f) => f.upsample("t", { every: "2i", groupBy: "g" }).filter(col("v").isNull()).select("t");
    expect(everyWay(input, added).t).toEqual([2, 4, 6, 7]);
  });
});

describe("ranges", () => {
  const range = (expr) => everyWay(frame({ n: [2, 4] }), (f) => f.select({ r: expr })).r;

  it("counts integers", () => {
    expect(range(intRange(3))).toEqual([0, 1, 2]);
    expect(range(intRange(col("n").max(), -1, -2))).toEqual([4, 2, 0]);
    expect(range(intRange(3, 3))).toEqual([]);
    expect(frame({}).select({ r: intRange(2n ** 53n - 1n, 2n ** 53n + 2n, 2) }).data.r).toEqual([
      2 ** 53 - 1,
      2n ** 53n + 1n,
    ]);
    expect(() => range(intRange(0, 3, 0))).toThrow(/must not be 0/);
  });

  it("measures each month from the start, as Polars does", () => {
    const months = (closed) => days(range(dateRange("2024-01-31", "2024-04-30", "1mo", { closed })));
    expect(months("both")).toEqual(["2024-01-31", "2024-02-29", "2024-03-31", "2024-04-30"]);
    expect(months("none")).toEqual(["2024-02-29", "2024-03-31"]);
    expect(range(dateRange("2024-01-02", "2024-01-01"))).toEqual([]);
    expect(() => range(dateRange("2024-01-02", "2024-01-01", "-1d"))).toThrow(SchemaError);
  });

  it("makes one for each group, none for no rows, and refuses null", () => {
    const input = frame({ g: ["a", "b", "a", "c"], n: [1, 5, 3, null] });
    const between = intRange(col("n").min(), col("n").max());
    expect(everyWay(input.head(3), (f) => f.groupBy("g").agg({ r: between.implode() })).r).toEqual([
      [1, 2],
      [],
    ]);
    expect(input.head(0).select(between).height).toBe(0);
    expect(() => input.groupBy("g").agg(between.sum())).toThrow(/cannot be made from null/);
  });
});

describe("every verb along an index", () => {
  const VERBS = {
    rolling: (f) => f.rolling("t", { period: "1d", groupBy: "g" }).agg(col("g").count().alias("n")),
    groupByDynamic: (f) => f.groupByDynamic("t", { every: "1mo" }).agg({ n: len() }),
    upsample: (f) => f.upsample("t", { every: "1y" }),
  };
  const input = schema({ t: "datetime?", g: "str" }).fromColumns({
    t: ["2026-01-01", null, "9999-12-31"],
    g: ["a", "a", "a"],
  });

  it.each(Object.entries(VERBS))(
    "%s refuses a null index, and takes no rows or distant ones",
    (name, verb) => {
      expect(() => verb(input)).toThrow(ComputeError);
      expect(() => verb(input)).toThrow(
        `${name}, row 1: the index 't' is null; drop such rows with dropNulls`,
      );
      expect(everyWay(input.head(0), verb).t).toEqual([]);
      expect(days(verb(input.filter(col("t").isNotNull())).toColumns().t).at(-1)).toMatch(/^9999-12/);
      expect(verb(input.lazy()).explain()).toContain(`${name} t`);
    },
  );

  it("refuses a result past the limit before making it", () => {
    const ends = input.dropNulls();
    expect(() => ends.upsample("t", { every: "1us" })).toThrow(LimitError);
    expect(() => ends.groupByDynamic("t", { every: "1us", period: "1y" }).agg(len())).toThrow(
      /would give at least/,
    );
    expect(() => ends.select(dateRange(col("t").min(), col("t").max(), "1ms"))).toThrow(LimitError);
    expect(() => ends.select(intRange(2n ** 62n))).toThrow(LimitError);
    configure({ maxResultCells: 3 });
    try {
      expect(() => VERBS.groupByDynamic(ends)).toThrow(/would give 2 rows by 2 columns/);
    } finally {
      configure({ maxResultCells: 500_000_000 });
    }
  });
});
