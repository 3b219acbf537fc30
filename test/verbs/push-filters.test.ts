import { col, ComputeError, len, lit } from "typeframe";
import { describe, expect, test, vi } from "vitest";
import { df, other, planOf, positive, verbsOf } from "./plans.js";

/** Fails on the row that `positive` and a join with `other` remove. */
const parsed = col("s").cast("i64").gt(1);

describe("a filter moves", () => {
  test.each([
    [(it) => it.withColumns({ y: col("x").mul(2) }), "scan filter withColumns"],
    [(it) => it.select("k", { y: col("x").mul(2) }), "scan filter select"],
    [(it) => it.sort("x"), "scan filter sort"],
    [(it) => it.dropNulls("n"), "scan filter dropNulls"],
    [(it) => it.unpivot({ index: "k", on: "x" }), "scan filter unpivot"],
    [(it) => it.concat(df), "#1: scan filter result: scan filter concat"],
  ])("before %s", (step, verbs) => {
    expect(verbsOf((it) => step(it).filter(positive))).toBe(verbs);
  });

  test("through a rename, under the old name", () => {
    expect(planOf((it) => it.rename({ k: "n", n: "k" }).filter(positive))[1]).toBe('filter col("n").gt(0)');
  });

  test("in parts, each to its own side of a join", () => {
    const condition = col("x")
      .gt(1)
      .and(col("x_right").lt(9))
      .and(col("x").lt(col("x_right")));
    expect(planOf((it) => it.join(other, { on: "k" }).filter(condition).select("t"))).toEqual([
      "#1:",
      "scan [k, x, t] of 3 rows",
      'filter col("x").lt(9)',
      "result:",
      "scan [k, x] of 4 rows",
      'filter col("x").gt(1)',
      "inner join #1 on [k = k]",
      'filter col("x").lt(col("x_right"))',
    ]);
  });

  test.each([
    ["left", "n", "#1: scan result: scan filter left"],
    ["right", "t", "#1: scan filter result: scan right"],
    ["semi", "n", "#1: scan result: scan filter semi"],
    ["anti", "n", "#1: scan result: scan filter anti"],
  ])("into the kept side of a %s join", (how, name, verbs) => {
    expect(verbsOf((it) => it.join(other, { on: "k", how }).filter(col(name).isNotNull()))).toBe(verbs);
  });

  test("as what an `or` implies of each side of a join, while it also stays", () => {
    const [small, large] = [
      col("x").lt(2).and(col("x_right").gt(5)),
      col("x").gt(3).and(col("x_right").lt(1)),
    ];
    const filters = (condition, how = "inner") =>
      planOf((it) => it.join(other, { on: "k", how }).filter(condition)).filter((line) =>
        line.startsWith("filter"),
      );
    expect(filters(small.or(large)).slice(0, -1)).toEqual([
      'filter col("x").gt(5).or(col("x").lt(1))',
      'filter col("x").lt(2).or(col("x").gt(3))',
    ]);
    expect(filters(small.or(large), "left").slice(0, -1)).toEqual([
      'filter col("x").lt(2).or(col("x").gt(3))',
    ]);
    // One branch says nothing of the right side, and what the other says of the left can fail.
    expect(filters(small.or(parsed))).toHaveLength(1);
  });

  test("so that a function runs only on the rows that stay", () => {
    const twice = vi.fn((x: number) => 2 * x);
    df.lazy()
      .withColumns({ y: col("x").map(twice, "f64") })
      .filter(col("k").eq(2))
      .collect();
    expect(twice.mock.calls).toEqual([[1.5], [2.5]]);
  });
});

describe("a filter stays after", () => {
  test.each([
    ["a window", (it) => it.withColumns({ y: col("x").cumSum() })],
    ["an aggregate in a column", (it) => it.withColumns({ y: col("x").sub(col("x").mean()) })],
    ["a sort by a window", (it) => it.sort(col("x").shift(1))],
    ["a group", (it) => it.groupBy("k").agg(len())],
    ["a slice", (it) => it.slice(2, 2)],
    ["unique", (it) => it.unique("n")],
    ["the column that it reads", (it) => it.withColumns({ k: col("k").sub(1) })],
    ["the step that makes its column non-null", (it) => it.select({ k: col("n") }).dropNulls()],
  ])("%s", (_, step) => {
    expect(planOf((it) => step(it).filter(positive)).at(-1)).toBe('filter col("k").gt(0)');
  });

  test.each([
    ["left", "t"],
    ["right", "s"],
    ["full", "s"],
    ["full", "t"],
  ])("the nullable side of a %s join", (how, name) => {
    expect(verbsOf((it) => it.join(other, { on: "k", how }).filter(col(name).isNull()))).toBe(
      `#1: scan result: scan ${how} filter`,
    );
  });

  test("a filter with an aggregate, which it would change", () => {
    expect(planOf((it) => it.filter(col("x").gt(col("x").mean())).filter(positive)).join()).toContain(
      'col("x").mean()',
    );
    expect(verbsOf((it) => it.filter(positive).filter(col("x").gt(col("x").mean())))).toBe(
      "scan filter filter",
    );
  });
});

describe("a predicate that can fail never sees more rows", () => {
  test("though it does fail on them", () => {
    expect(() => df.lazy().filter(parsed).collect()).toThrow(ComputeError);
  });

  test.each([
    ["a filter", (it) => it.filter(positive)],
    ["a filter that cannot move", (it) => it.withColumns({ ok: col("k").gt(0) }).filter(col("ok"))],
    ["a join", (it) => it.join(other, { on: "k" })],
    ["a semi join", (it) => it.join(other, { on: "k", how: "semi" })],
    [
      "dropNulls",
      (it) =>
        it
          .withColumns({ n: lit(1).floorDiv(col("k")) })
          .sort("n")
          .dropNulls("n"),
    ],
  ])("than it does after %s", (_, step) => {
    expect(planOf((it) => step(it).filter(parsed)).at(-1)).toBe('filter col("s").cast("i64").gt(1)');
  });

  test("and nor does a user's function", () => {
    const seen = vi.fn((k: number) => k > 1);
    df.lazy().filter(positive).filter(col("k").map(seen, "bool")).collect();
    expect(seen.mock.calls).toEqual([[1], [2], [2]]);
  });

  test("but it moves past a step that keeps every row", () => {
    expect(verbsOf((it) => it.sort("x").filter(col("k").mul(2).gt(0)))).toBe("scan filter sort");
  });
});
