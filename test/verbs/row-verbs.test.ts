import { col, ComputeError, enumOf, frame, LimitError, schema, SchemaError } from "typeframe";
import { describe, expect, it } from "vitest";
import { everyWay } from "./every-way.js";

const df = frame({ g: ["b", "a", "b", null, "a", "b"], x: [5, 3, null, 1, 4, 2] });
const hundred = frame({ i: Array.from({ length: 100 }, (_, i) => i) });

describe("rows by position", () => {
  it("numbers and reverses rows before a later filter", () => {
    expect(everyWay(df, (f) => f.withRowIndex("n", 10).filter(col("x").gt(3)).select("n"))).toEqual({
      n: [10, 14],
    });
    expect(everyWay(df, (f) => f.reverse().filter(col("x").gt(2)).head(2))).toEqual({
      g: ["a", "a"],
      x: [4, 3],
    });
    expect(everyWay(df.head(0), (f) => f.withRowIndex().reverse())).toEqual({ index: [], g: [], x: [] });
  });

  it("numbers rows up to the last u32, and no further", () => {
    expect(df.withRowIndex("n", 2 ** 32 - 6).toColumns().n[5]).toBe(2 ** 32 - 1);
    expect(() => df.withRowIndex("n", 2 ** 32 - 5)).toThrow(/overflows u32/);
  });

  it("takes the ends of groups, and counts them", () => {
    expect(everyWay(df, (f) => f.groupBy("g").head(2))).toEqual({
      g: ["b", "b", "a", "a", null],
      x: [5, null, 3, 4, 1],
    });
    expect(everyWay(df, (f) => f.groupBy("g").tail(1).filter(col("x").lt(4)).select("x"))).toEqual({
      x: [2, 1],
    });
    expect(
      everyWay(df, (f) =>
        f
          .groupBy({ big: col("x").gt(2) })
          .head(1)
          .drop("g"),
      ),
    ).toEqual({ big: [true, null, false], x: [5, null, 1] });
    expect(everyWay(df, (f) => f.groupBy("g").len("n"))).toEqual({ g: ["b", "a", null], n: [3, 2, 1] });
    expect(everyWay(df.head(0), (f) => f.groupBy("g").head(2))).toEqual({ g: [], x: [] });
  });

  it("partitions by first appearance", () => {
    expect(df.partitionBy("g").map((part) => part.toColumns().x)).toEqual([[5, null, 2], [3, 4], [1]]);
    expect(df.head(0).partitionBy("g")).toEqual([]);
  });
});

describe("sample", () => {
  it("gives distinct rows in order, the same for a seed", () => {
    const { i } = everyWay(hundred, (f) => f.sample({ fraction: 0.29, seed: 1 }));
    expect(new Set(i).size).toBe(29);
    expect(i).toEqual(i.toSorted((a, b) => a - b));
    expect(hundred.sample(29, { seed: 2 ** 32 + 1 }).toColumns().i).not.toEqual(i);
    expect(everyWay(hundred, (f) => f.sample(29, { seed: 1 }).filter(col("i").lt(50))).i).toEqual(
      i.filter((value) => value < 50),
    );
  });

  it.each([
    [false, 6],
    [true, 9],
  ])(
    "draws every ordered pair of three rows about as often, withReplacement: %s",
    (withReplacement, pairs) => {
      const counts = new Map<string, number>();
      for (let seed = 0; seed < pairs * 200; seed++) {
        const key = hundred.head(3).sample(2, { seed, shuffle: true, withReplacement }).toColumns().i.join();
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      expect(counts.size).toBe(pairs);
      for (const count of counts.values()) expect(Math.abs(count - 200)).toBeLessThan(55);
    },
  );

  it("gives a lazy frame the same rows wherever it is read, and a query new ones on each run", () => {
    const lazy = hundred.lazy().sample(30);
    expect(lazy.join(lazy, { on: "i" }).collect().toColumns()).toEqual(lazy.collect().toColumns());
    const query = schema({ i: "i64" }).query().sample(30);
    expect(query.run(hundred).toColumns()).not.toEqual(query.run(hundred).toColumns());
  });

  it("refuses more rows than there are, or than the limit", () => {
    expect(() => df.sample(7)).toThrow(
      "sample cannot draw 7 of 6 rows: ask for fewer, or set withReplacement",
    );
    expect(() => df.head(0).sample(1, { withReplacement: true })).toThrow(ComputeError);
    expect(() => df.sample(1e12, { withReplacement: true })).toThrow(LimitError);
  });
});

describe("sorting", () => {
  it("keeps the top or bottom rows, with nulls last", () => {
    expect(everyWay(df, (f) => f.topK(3, { by: "x" }).filter(col("g").eq("a"))).x).toEqual([4, 3]);
    expect(everyWay(df, (f) => f.bottomK(9, { by: "x" })).x).toEqual([1, 2, 3, 4, 5, null]);
    expect(everyWay(df, (f) => f.topK(2, { by: "x" }).head(4)).x).toEqual([5, 4]);
    expect(everyWay(df, (f) => f.topK(0, { by: "x" })).x).toEqual([]);
  });

  it("applies a locale to the texts within lists", () => {
    const lists = frame({ w: ["z", "ä z", "ä B"] }).select(col("w").str.split(" "));
    expect(everyWay(lists, (f) => f.sort("w", { locale: "de" })).w).toEqual([["ä", "B"], ["ä", "z"], ["z"]]);
  });

  it("orders text as a language does", () => {
    const words = frame({ w: ["z", "ä", null, "B", "a", "a\u0308"] });
    expect(everyWay(words, (f) => f.sort("w", { locale: "de" })).w).toEqual([
      null,
      "a",
      "ä",
      "a\u0308",
      "B",
      "z",
    ]);
    expect(
      everyWay(words, (f) => f.sort("w", { locale: "sv", descending: true, nullsLast: true }).head(3)).w,
    ).toEqual(["ä", "a\u0308", "z"]);
  });
});

describe("joins", () => {
  const names = frame({ g: ["a", "c", null, null], name: ["Ada", "Cy", "x", "y"] });

  it("validates keys, null apart, whatever a later filter drops", () => {
    expect(everyWay(df, (f) => f.join(names, { on: "g", validate: "m:1" })).x).toEqual([3, 4]);
    const lazy = df.lazy().join(names, { on: "g", validate: "1:1" }).filter(col("x").eq(3));
    expect(() => lazy.collect()).toThrow(
      "the join is not 1:1: rows 0 and 2 of the left frame both have the key (b)",
    );
    expect(() => names.join(df, { on: "g", validate: "m:1" })).toThrow(/of the right frame/);
    expect(names.join(df, { on: "g", validate: "1:m" }).height).toBe(2);
  });

  it("merges or keeps both keys on request", () => {
    expect(
      everyWay(df.head(2), (f) =>
        f.join(names.head(2), { on: "g", how: "full", coalesce: true }).filter(col("g").ne("b")),
      ),
    ).toEqual({ g: ["a", "c"], x: [3, null], name: ["Ada", "Cy"] });
    expect(
      everyWay(df.head(2), (f) => f.join(names, { on: "g", how: "left", coalesce: false })).g_right,
    ).toEqual([null, "a"]);
  });

  it("joins an enum with text", () => {
    const sizes = schema({ g: enumOf("z", "a") }).fromColumns({ g: ["a", "z"] });
    expect(everyWay(sizes, (f) => f.join(df, { on: "g" }))).toEqual({ g: ["a", "a"], x: [3, 4] });
    expect(everyWay(df, (f) => f.join(sizes, { on: "g", how: "semi" })).x).toEqual([3, 4]);
  });
});

describe("concat", () => {
  it("brings columns to a common dtype", () => {
    const floats = frame({ x: [0.5, 9.5], g: ["q", "r"] });
    expect(everyWay(df, (f) => f.concat(floats).filter(col("x").gt(4)))).toEqual({
      g: ["b", "r"],
      x: [5, 9.5],
    });
    expect(everyWay(floats, (f) => f.concat(df).filter(col("x").isNull()))).toEqual({ x: [null], g: ["b"] });
  });

  it("fills missing columns with null when diagonal", () => {
    const stack = (f) => f.concat(frame({ y: [true], x: [7] }), { how: "diagonal" });
    expect(everyWay(df.head(1), stack)).toEqual({ g: ["b", null], x: [5, 7], y: [null, true] });
    expect(everyWay(df.head(2), (f) => stack(f).filter(col("y").isNull()).select("y"))).toEqual({
      y: [null, null],
    });
  });

  it("pairs rows by position when horizontal", () => {
    const counts = df.lazy().groupBy("g").len().select("len");
    const both = (f) => f.concat(counts, { how: "horizontal" });
    expect(everyWay(df.head(3), (f) => both(f).filter(col("g").eq("b")).drop("x"))).toEqual({
      g: ["b", "b"],
      len: [3, 1],
    });
    expect(everyWay(df.head(3), (f) => both(f).select("g"))).toEqual({ g: ["b", "a", "b"] });
    expect(() => both(df.lazy()).select("g").collect()).toThrow(/one height, not 6 and 3 rows/);
    expect(() => both(frame({ len: [1, 2, 3] }))).toThrow(SchemaError);
  });
});

it("casts, fills and counts the nulls of many columns at once", () => {
  expect(everyWay(df.head(3), (f) => f.cast({ x: "str" })).x).toEqual(["5", "3", null]);
  expect(everyWay(df.slice(2, 2), (f) => f.fillNull(0))).toEqual({ g: ["b", null], x: [0, 1] });
  expect(everyWay(df.slice(2, 2), (f) => f.fillNull({ g: "?", x: col("x").max() }))).toEqual({
    g: ["b", "?"],
    x: [1, 1],
  });
  expect(everyWay(df, (f) => f.nullCount())).toEqual({ g: [1], x: [1] });
});
