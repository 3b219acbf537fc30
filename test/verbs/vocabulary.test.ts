import { col, ComputeError, corr, cov, enumOf, expr, len, schema, SchemaError } from "typeframe";
import { describe, expect, it } from "vitest";
import { Random } from "../support/awkward.js";
import { openOracle } from "../support/duckdb.js";
import { ENGINES, withEngine } from "../support/engines.js";

const random = new Random(14);
const orNull = (value) => (random.below(5) === 0 ? null : value);

const df = schema({ id: "i64", g: "i64", at: "i64?", x: "f64?", y: "i64?", s: "str?" }).fromRows(
  Array.from({ length: 90 }, (_, id) => ({
    id,
    g: random.below(6),
    at: orNull(random.below(12)),
    x: orNull(random.below(4000) / 16 + 1),
    y: orNull(random.pick([-3, -2, -1, 1, 2, 3, 4])),
    s: orNull(random.pick(["a", "b", "é", "😀", ""])),
  })),
);
const oracle = await openOracle({ t: df });

describe("beside DuckDB, in formulas", () => {
  const moment = (power: number) => `avg(pow(x - centre, ${power}))`;

  it.each([
    ["y.product()", "product(y)::BIGINT"],
    ["x.product()", "product(x)"],
    ["y.argMin()", "first(place ORDER BY y NULLS LAST, id)"],
    ["s.argMax()", "first(place ORDER BY s DESC NULLS LAST, id)"],
    ["s.minBy(y)", "first(s ORDER BY y NULLS LAST, id)"],
    ["x.maxBy(s)", "first(x ORDER BY s DESC NULLS LAST, id)"],
    ["x.skew()", `${moment(3)} / pow(${moment(2)}, 1.5)`],
    ["x.kurtosis()", "kurtosis_pop(x)"],
    ["corr(x, y)", "corr(x, y)"],
    ["cov(x, y)", "covar_samp(x, y)"],
    ["cov(x, y, 0)", "covar_pop(x, y)"],
    ["x.len()", "count(*)"],
    ["x.filter(y > 0).len()", "count(*) FILTER (y > 0)"],
    ["s.str.join('-')", "string_agg(s, '-' ORDER BY id)"],
    [
      "id.sortBy(y, x, { descending: [true, false] }).first()",
      "first(id ORDER BY y DESC NULLS FIRST, x NULLS FIRST, id)",
    ],
    ["x.sort({ nullsLast: true }).slice(2, 1).first()", "list(x ORDER BY x NULLS LAST)[3]"],
    ["x.topK(3).sum()", "list_sum(max(x, 3))"],
    ["x.bottomK(3).sum()", "list_sum(min(x, 3))"],
    ["id.head(4).sum()", "list_sum(min(id, 4))"],
    ["id.tail(4).sum()", "list_sum(max(id, 4))"],
    ["id.reverse().first()", "max(id)"],
    ["y.dropNulls().mode().first()", "first(y ORDER BY ties DESC, id) FILTER (y IS NOT NULL)"],
  ])("%s is %s", async (formula, sql) => {
    const rows = `SELECT *, row_number() OVER (PARTITION BY g ORDER BY id) - 1 AS place,
      avg(x) OVER (PARTITION BY g) AS centre, count(*) OVER (PARTITION BY g, y) AS ties FROM t`;
    const out = expr(formula);
    const grouped = `SELECT g, ${sql} AS out FROM (${rows}) GROUP BY g ORDER BY g`;
    await oracle.expectSame(
      withEngine("interpreted", () => df.groupBy("g").agg({ out }).sort("g")),
      grouped,
    );
    await oracle.expectSame(df.lazy().groupBy("g").agg({ out }).sort("g").collect(), grouped);
    await oracle.expectSame(
      df.lazy().filter(expr("g == 1")).select({ out }).collect(),
      `SELECT ${sql} AS out FROM (${rows}) WHERE g = 1`,
    );
  });

  const unlessNull = (name: string, sql: string) => `CASE WHEN ${name} IS NOT NULL THEN ${sql} END`;
  const LAST_THREE = "(w ROWS 2 PRECEDING)";

  it.each([
    ["y.cumProd()", unlessNull("y", "(product(y) OVER w)::BIGINT")],
    ["s.cumMin()", unlessNull("s", "min(s) OVER w")],
    ["x.cumMax()", unlessNull("x", "max(x) OVER w")],
    ["x.cumCount()", "count(x) OVER w"],
    ["x.cumSum() * 2 + x.mean()", "x * 0 + (sum(x) OVER w) * 2 + avg(x) OVER (PARTITION BY g)"],
    ["x.pctChange(2)", "x / lag(x, 2) OVER w - 1"],
    ["s.forwardFill()", "last_value(s IGNORE NULLS) OVER w"],
    ["x.backwardFill(1)", "coalesce(x, lead(x) OVER w)"],
    ["x.rollingMin(3, { minSamples: 1 })", `min(x) OVER ${LAST_THREE}`],
    [
      "s.rollingMax(3, { minSamples: 1, center: true })",
      "max(s) OVER (w ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING)",
    ],
    ["x.rollingStd(3, { minSamples: 1 })", `stddev_samp(x) OVER ${LAST_THREE}`],
    ["y.rollingVar(3, { minSamples: 1, ddof: 0 })", `var_pop(y) OVER ${LAST_THREE}`],
    ["s.isUnique()", "count(*) OVER (PARTITION BY g, s) = 1"],
    ["s.isDuplicated()", "count(*) OVER (PARTITION BY g, s) > 1"],
    ["s.isFirstDistinct()", "row_number() OVER (PARTITION BY g, s ORDER BY $order) = 1"],
    ["s.isLastDistinct()", "lead(id) OVER (PARTITION BY g, s ORDER BY $order) IS NULL"],
    ["id.first()", "first_value(id) OVER w"],
    ["id.shift().over(s)", "lag(id) OVER (PARTITION BY g, s ORDER BY $order)"],
  ])("%s is %s, in the frame's order or another", async (formula, sql) => {
    for (const [options, order] of [
      [undefined, "id"],
      [{ orderBy: "at" }, '"at" NULLS FIRST, id'],
      [
        { orderBy: ["at", col("y").neg()], descending: [true, false], nullsLast: true },
        '"at" DESC NULLS LAST, -y NULLS LAST, id',
      ],
    ]) {
      const out = expr(formula).over("g", options);
      const query = `SELECT ${sql.replace("$order", order)} AS out FROM t WINDOW w AS (PARTITION BY g ORDER BY ${order}) ORDER BY id`;
      await oracle.expectSame(
        withEngine("interpreted", () => df.select({ out })),
        query,
      );
      await oracle.expectSame(df.lazy().select({ out }).collect(), query);
    }
  });

  it("orders a window that has no keys, or lies within a group", async () => {
    await oracle.expectSame(
      df.select({ out: expr("id.shift().over({ orderBy: 'at', descending: true })") }),
      `SELECT lag(id) OVER (ORDER BY "at" DESC NULLS FIRST, id) AS out FROM t ORDER BY id`,
    );
    await oracle.expectSame(
      df
        .groupBy("g")
        .agg({ out: col("id").diff().over("s", { orderBy: "at" }).max() })
        .sort("g"),
      `SELECT g, max(step) AS out FROM (SELECT g, id - lag(id) OVER (PARTITION BY g, s ORDER BY "at" NULLS FIRST, id) AS step FROM t) GROUP BY g ORDER BY g`,
    );
  });

  it("filters after an ordered window, and not before", async () => {
    await oracle.expectSame(
      df
        .lazy()
        .withColumns({ out: col("id").shift().over("g", { orderBy: "at" }) })
        .filter(expr("at > 5"))
        .select("out")
        .collect(),
      `SELECT lag(id) OVER (PARTITION BY g ORDER BY "at" NULLS FIRST, id) AS out FROM t QUALIFY "at" > 5 ORDER BY id`,
    );
  });
});

const v = col("v");
const place = v.cumCount();
const _ = null;

function resultOf(dtype, values, out) {
  const column = schema({ v: dtype }).fromColumns({ v: values });
  return column
    .select({ out })
    .toRows({ date: "text" })
    .map((row) => row.out);
}

describe.each(ENGINES)("on the %s engine", (engine) => {
  const GAPPY = [_, 1, _, _, 4, 2];
  const TEXTS = ["", "-1", "+1", "é😀a"];
  const SIZE = enumOf("S", "M", "L");

  function check(dtype, values, out, expected) {
    const close = (value) => (Number.isFinite(value) ? expect.closeTo(value, 12) : value);
    expect(withEngine(engine, () => resultOf(dtype, values, out))).toEqual(expected.map(close));
  }

  it.each([
    ["f64?", [], v.product(), [1]],
    ["f64?", [_], v.argMin(), [_]],
    ["f64?", [_, NaN, NaN], v.argMax(), [1]],
    ["f64?", [_], v.skew(), [_]],
    ["f64", [0.1, 0.1, 0.1], v.skew(), [NaN]],
    ["f64", [1, 2], v.kurtosis(), [-2]],
    ["f64", [], corr(v, place), [NaN]],
    ["f64", [2, 2, 2], corr(v, place), [NaN]],
    ["f64", [], cov(v, place), [_]],
    ["f64", [1, 2], cov(v, place, 2), [_]],
    ["f64?", [_, NaN, 3, _, 1, NaN], v.cumMin(), [_, NaN, 3, _, 1, 1]],
    ["i64?", [1, _, 2, 0, 0, 3], v.pctChange(), [_, _, _, -1, NaN, Infinity]],
    ["f64?", [_, NaN, 3, _, 1, _], v.interpolate(), [_, NaN, 3, 2, 1, _]],
    ["i64?", GAPPY, v.interpolate(), [_, 1, 2, 3, 4, 2]],
    ["f64", [1, NaN, 3, 1], v.rollingMax(2), [_, NaN, NaN, 3]],
    ["f64", [2, Infinity, 5, 2, 2], v.rollingVar(2), [_, NaN, NaN, 4.5, 0]],
    ["i64?", GAPPY, v.ewmMean({ alpha: 0.3 }), [_, 1, _, _, 3.2338049143708116, 2.5978557806298643]],
    [
      "i64?",
      GAPPY,
      v.ewmMean({ alpha: 0.3, ignoreNulls: true }),
      [_, 1, _, _, 2.764705882352941, 2.415525114155251],
    ],
    [
      "i64?",
      GAPPY,
      v.ewmMean({ com: 7 / 3, adjust: false }),
      [_, 1, _, _, 2.3996889580093317, 2.2797822706065323],
    ],
    ["i64?", GAPPY, v.ewmMean({ alpha: 0.3, adjust: false, ignoreNulls: true }), [_, 1, _, _, 1.9, 1.93]],
    ["f64?", [_, 1, _, 4, NaN, 2], v.ewmMean({ span: 1, minSamples: 2 }), [_, _, _, 4, NaN, NaN]],
    ["f64?", [_, _, 1, NaN, NaN], v.mode(), [_, NaN]],
    ["str", [], v.str.join("-"), [""]],
    ["str?", ["a", _, "b"], v.str.join("-", { ignoreNulls: false }), [_]],
    ["str", ["they're o'neil-x_y 1st ßa ΑΣ ΑΣΑ"], v.str.toTitleCase(), ["They'Re O'Neil-X_Y 1St SSa Ας Ασα"]],
    ["str", [...TEXTS, "e\u0301a"], v.str.reverse(), ["", "1-", "1+", "a😀é", "ae\u0301"]],
    ["str", TEXTS.slice(0, 3), v.str.zfill(5), ["00000", "-0001", "+0001"]],
    ["str", TEXTS, v.str.head(-1), ["", "-", "+", "é😀"]],
    ["str", TEXTS, v.str.tail(-1), ["", "1", "1", "😀a"]],
    ["str", TEXTS, v.str.countMatches(""), [1, 3, 3, 4]],
    ["str", TEXTS, v.str.extract("a", 0), [_, _, _, "a"]],
    ["f64?", [1, _, 2], v.replaceStrict([1], [5], { default: 9 }), [5, 9, 9]],
    ["f64?", [1, _], v.replaceStrict([1], [5]), [5, _]],
    ["f64?", [1, _, NaN, -0], v.replace([_, NaN, 0], [5, 6, 7]), [1, 5, 6, 7]],
  ])("gives what Python Polars 1.44 gives (case %#: %s %j)", check);

  it.each([
    ["str", TEXTS, v.str.find("a"), [_, _, _, 2]],
    ["str", TEXTS, v.str.zfill(4), ["0000", "-001", "+001", "0é😀a"]],
    ["str", ["e\u0301", "ﬁ"], v.str.normalize("NFKC"), ["é", "fi"]],
    ["str", ["a12-b7"], expr("v.str.extract('-[a-z](\\\\d+)')"), ["7"]],
    ["f64", [5], cov(v, v), [_]],
    ["f64?", [1, 1.5, NaN, _, -Infinity], v.cut([1, 2]), ["(-inf, 1]", "(1, 2]", "(2, inf]", _, "(-inf, 1]"]],
    [
      "i64",
      [1, 2, 3],
      expr("v.cut([1.5, 3], { labels: ['S', 'M', 'L'], leftClosed: true })"),
      ["S", "M", "L"],
    ],
    ["i64", [2n ** 60n, 2n ** 60n + 1n], v.cut([2n ** 60n], { labels: ["in", "out"] }), ["in", "out"]],
    ["date", ["2026-01-01", "2026-01-02"], v.cut(["2026-01-01"], { labels: ["old", "new"] }), ["old", "new"]],
    ["decimal[2]", ["0.10", "0.11"], v.cut([0.1], { labels: ["low", "high"] }), ["low", "high"]],
    ["decimal[2]", ["0.10", "0.11"], v.cut([0.105], { labels: ["low", "high"] }), ["low", "high"]],
    ["duration", ["1h", "3h"], v.cut(["2h"], { labels: ["short", "long"] }), ["short", "long"]],
    [SIZE, ["S", "M"], v.replace({ S: "L" }), ["L", "M"]],
    ["i64", [1, 2], expr("v.replaceStrict([1, 2], ['one', 'two'])"), ["one", "two"]],
    ["i64", [1, 2], v.replaceStrict({ 1: "one" }, { default: null }), ["one", _]],
    ["decimal[2]", ["0.10", "0.11"], v.replace([0.1], [7]), ["7.00", "0.11"]],
    ["decimal[2]?", ["1.00", _, "1.50"], v.interpolate(), [1, 1.25, 1.5]],
    ["decimal[2]", ["1.00", "1.50"], v.pctChange(), [_, 0.5]],
    ["decimal[2]", ["1.00", "1.50"], v.rollingVar(2), [_, 0.125]],
    ["decimal[2]", ["1.00", "1.50"], v.ewmMean({ halfLife: 1, adjust: false }), [1, 1.25]],
    ["decimal[2]", ["1.00", "1.50"], cov(v, v), [0.125]],
    ["decimal[2]", ["1.10", "0.50"], v.cumMax(), ["1.10", "1.10"]],
    ["duration?", [0, _, _, -0.005], v.interpolate(), [0, -0.002, -0.003, -0.005]],
    [
      "date?",
      ["2026-01-01", _, _, "2026-01-06"],
      v.interpolate(),
      ["2026-01-01", "2026-01-03", "2026-01-04", "2026-01-06"],
    ],
    ["i64", [2n ** 62n, 2n ** 62n, 0], v.product(), [0]],
  ])("counts code points, and keeps exact dtypes exact (case %#)", check);

  function errorOf(dtype, values, out) {
    try {
      withEngine(engine, () => resultOf(dtype, values, out));
    } catch (error) {
      expect(error).toBeInstanceOf(ComputeError);
      return error;
    }
    return expect.fail("nothing was thrown");
  }

  it("names the value that has no replacement", () => {
    expect(errorOf(SIZE, ["S", "M"], v.replaceStrict({ S: 1 }))).toMatchObject({ row: 1, value: "M" });
  });

  it("names the frame's own row when an ordered window fails", () => {
    const values = [2n ** 62n, 1, 4];
    expect(errorOf("i64", values, v.cumProd().over({ orderBy: "v" })).row).toBe(0);
    expect(errorOf("i64", values, v.mul(4).over({ orderBy: "v" })).row).toBe(0);
    expect(errorOf("i64", values, v.mul(4).shift().over({ orderBy: "v" })).row).toBe(0);
    expect(errorOf("i64", values, v.shift().over({ orderBy: v.mul(4) })).row).toBe(0);
  });

  it("passes on a failure in a second operand", () => {
    expect(errorOf("i64", [1, 2n ** 62n], v.maxBy(v.mul(4))).row).toBe(1);
    expect(errorOf("i64", [1, 2], v.sortBy(v.head(1))).message).toContain("lengths 2 and 1 differ");
  });
});

it("counts an operand's rows beside the frame's", () => {
  const counts = df
    .lazy()
    .filter(expr("id < 10"))
    .select({ all: len(), odd: expr("id.filter(id % 2 == 1).len()") });
  expect(counts.collect().toRows()).toEqual([{ all: 10, odd: 5 }]);
});

it("refuses flags that do not match the ordering keys", () => {
  expect(() =>
    df.select(
      col("x")
        .shift()
        .over("g", { orderBy: "at", descending: [true, false] }),
    ),
  ).toThrow(SchemaError);
});
