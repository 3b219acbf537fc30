import { col, frame, len, lit, schema, when } from "typeframe";
import { describe, expect, test, vi } from "vitest";
import { df, other, planOf, positive, verbsOf } from "./plans.js";

describe("projections move down", () => {
  test("to the scan, on both sides of a join", () => {
    const lines = planOf((it) => it.join(other, { on: "k" }).groupBy("t").agg(col("n").sum()));
    expect(lines.filter((line) => line.startsWith("scan"))).toEqual([
      "scan [k, t] of 3 rows",
      "scan [k, n] of 4 rows",
    ]);
  });

  test("so that a column which nothing reads is not computed", () => {
    const unused = vi.fn((x: number) => x);
    const lazy = df
      .lazy()
      .withColumns({ y: col("x").map(unused, "f64") })
      .sort("n")
      .select("s");
    expect(lazy.collect().toColumns()).toEqual({ s: ["2", "none", "1", "3"] });
    expect(unused).not.toHaveBeenCalled();
  });

  test("and keep the height when no column is left", () => {
    expect(planOf((it) => it.select("k", { one: lit(1) }).select(col("one").sum()))[0]).toBe(
      "scan [] of 4 rows",
    );
    expect(planOf((it) => it.select(col("k").sum()).select(len()))[0]).toBe("scan [k] of 4 rows");
    expect(verbsOf((it) => it.select(col("k").unique(), { one: lit(1) }).select("one"))).toBe(
      "scan select select",
    );
    expect(planOf((it) => it.join(other, { how: "cross" }).select(len()))).toContain("scan [] of 3 rows");
  });
});

describe("constants fold", () => {
  test("inside an expression", () => {
    expect(planOf((it) => it.select(col("k").mul(lit(60).mul(60).add(1))))[1]).toBe(
      'select [k = col("k").mul(3601)]',
    );
  });

  test("and a filter that is always true goes", () => {
    expect(verbsOf((it) => it.filter(lit(1).lt(2)))).toBe("scan");
  });

  test("unless they fail, which no row here needs", () => {
    const overflow = lit(2n ** 62n).mul(2);
    expect(planOf((it) => it.select(when(col("k").gt(9)).then(overflow).otherwise(0)))[1]).toContain(
      ".mul(2)",
    );
  });
});

describe("equal subexpressions", () => {
  test("are computed once", () => {
    const slow = vi.fn((x: number) => x);
    const call = () => col("x").map(slow, "f64");
    const lazy = df.lazy().select({ a: call().add(1), b: call().mul(2) });
    expect(lazy.explain()).toContain('shared col("x").map(fn, "f64")');
    lazy.collect();
    expect(slow).toHaveBeenCalledTimes(df.height);
  });

  test("are told from those that only look alike", () => {
    const mapTo = (value: number) => col("x").map(() => value, "f64");
    const alike = [
      ...[0, -0, NaN, Infinity].map((value) => col("x").div(lit(value, "f64"))),
      ...[mapTo(1), mapTo(2), col("s").str.contains(/N/), col("s").str.contains(/N/i)],
      ...[col("k").isIn([1]), col("k").isIn([2]), col("k").shift(1), col("k").shift(2)],
    ];
    expect(verbsOf((it) => it.select(alike.map((expr, i) => expr.alias(`c${i}`))))).toBe("scan select");
  });
});

describe("neighbouring steps fuse", () => {
  test("filters", () => {
    expect(planOf((it) => it.filter(positive).filter(col("n").gt(5))).slice(1)).toEqual([
      'filter col("k").gt(0).and(col("n").gt(5))',
    ]);
  });

  test.each([
    [(it) => it.select({ z: col("y").abs() }), 'select [z = col("k").neg().abs()]'],
    [(it) => it.groupBy("s").agg(col("y").sum()), 'groupBy [s] agg [y = col("k").neg().sum()]'],
    [(it) => it.withColumns({ y: col("y").abs() }), 'withColumns [y = col("k").neg().abs()]'],
    [(it) => it.filter(col("y").lt(0)).drop("y"), 'filter col("k").neg().lt(0)'],
  ])("a computed column into %s", (step, line) => {
    expect(planOf((it) => step(it.withColumns({ y: col("k").neg() }))).slice(1)).toEqual([line]);
  });

  test.each([lit(1), col("k").sum(), col("k").cumSum()])("but not a constant or a window", (y) => {
    expect(verbsOf((it) => it.withColumns({ y }).groupBy("k").agg(col("y").sum()))).toBe(
      "scan withColumns groupBy",
    );
  });
});

describe("a sort and a head become top-k", () => {
  test.each([
    [(it) => it.head(2), ["top 2 by [k descending]"]],
    [(it) => it.slice(1, 2), ["top 3 by [k descending]", "slice from 1, length 2"]],
    [
      (it) => it.select(col("x").neg()).head(3).head(1),
      ["top 1 by [k descending]", 'select [x = col("x").neg()]'],
    ],
    [(it) => it.head(-1), ["sort by [k descending]", "slice from 0, length -1"]],
    [(it) => it.tail(1), ["sort by [k descending]", "slice from -1"]],
  ])("in %s", (step, lines) => {
    expect(planOf((it) => step(it.sort("k", { descending: true }))).slice(1)).toEqual(lines);
  });
});

describe("large plans", () => {
  const repeat = (times: number, start, step) => Array.from({ length: times }).reduce(step, start);

  test("of thousands of steps run", () => {
    const lazy = repeat(2500, df.lazy(), (it) => it.withColumns(col("k").add(1)).filter(col("x").gt(1)));
    expect(lazy.collect().toColumns().k).toEqual([2502, 2502, 2500]);
  });

  test("with a deep expression run", () => {
    const deep = repeat(1900, col("x"), (expr) => expr.add(1));
    expect(df.lazy().sort("k").filter(deep.gt(1903)).collect().toColumns().k).toEqual([0]);
  });

  test("that nest thousands of concats run", () => {
    const one = df.head(1).select("k").lazy();
    const lazy = repeat(3000, one, (it) => one.concat(it)).filter(positive);
    expect(lazy.collect().height).toBe(3001);
    expect(lazy.explain()).toContain("concat #3000");
  });

  test("that join each stage with itself do not take exponential time", () => {
    const lazy = repeat(40, df.lazy(), (it) => it.join(it, { on: "s", how: "semi" })).filter(positive);
    expect(lazy.collect().equals(df.filter(positive))).toBe(true);
  });
});

test("a query runs on many frames, and leaves out their other columns", () => {
  const query = schema({ k: "i64?", x: "f64" }).query().filter(positive).sort("x").head(1);
  expect(query.explain()).toBe('scan [k, x] of the input\nfilter col("k").gt(0)\ntop 1 by [x]');
  expect(query.explain({ optimized: false })).toContain("sort by [x]\nslice from 0, length 1");
  expect(query.run(df).toRows()).toEqual([{ k: 1, x: 0.5 }]);
  expect(query.run(other).toRows()).toEqual([{ k: 3, x: 7.5 }]);
  expect(query.run(frame({ k: [2n ** 62n, null], x: [1.5, 0.5] })).toRows({ int64: "bigint" })).toEqual([
    { k: 2n ** 62n, x: 1.5 },
  ]);
});

test("a query compiles on its first run only", () => {
  const query = schema({ x: "f64" })
    .query()
    .select(col("x").sqrt().exp().neg().floor().sub(col("x")));
  const [first, second] = [1, 2].map((x) => frame({ x: new Float64Array(100_000).fill(x) }));
  const compilations = vi.spyOn(globalThis, "Function");
  query.run(first);
  expect(compilations).toHaveBeenCalled();
  compilations.mockClear();
  expect(query.run(second).head(1).toRows()).toEqual([{ x: Math.floor(-Math.exp(Math.SQRT2)) - 2 }]);
  expect(compilations).not.toHaveBeenCalled();
  compilations.mockRestore();
});
