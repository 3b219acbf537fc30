import pl from "nodejs-polars";
import { col, DataError, frame, LimitError, schema } from "typeframe";
import { expect, test } from "vitest";
import { penguins } from "../support/datasets.js";
import { openOracle } from "../support/duckdb.js";
import { onBothEngines, thrownBy } from "./support.js";

const birds = penguins();
const db = await openOracle({ birds });

onBothEngines(() => {
  test.each([
    ["sum", "coalesce(sum(mass) FILTER (?), 0)"],
    ["mean", "avg(mass) FILTER (?)"],
    ["min", "min(mass) FILTER (?)"],
    ["max", "max(mass) FILTER (?)"],
    ["median", "median(mass) FILTER (?)"],
    ["first", "first(mass ORDER BY rowid) FILTER (?)"],
    ["last", "last(mass ORDER BY rowid) FILTER (?)"],
    ["count", "count(mass) FILTER (?)"],
    ["len", "count(*) FILTER (?)"],
  ])("a pivot with %s agrees with DuckDB, empty cells included", async (aggregateFunction, cell) => {
    const cells = ["Torgersen", "Biscoe", "Dream"].map(
      (island) => `${cell.replace("?", `island = '${island}'`)} AS ${island}`,
    );
    await db.expectSame(
      birds.pivot({ on: "island", index: ["species", "sex"], values: "mass", aggregateFunction }),
      `SELECT species, sex, ${cells.join(", ")} FROM birds GROUP BY species, sex ORDER BY min(rowid)`,
    );
  });

  test.each([
    { on: ["k"], values: ["v"] },
    { on: ["k"], values: ["v", "x"] },
    { on: ["x"], values: ["v"] },
    { on: ["b"], values: ["v"] },
    { on: ["k", "x"], values: ["v"] },
  ])("a pivot of %j names its columns as Polars does", ({ on, values }) => {
    const data = {
      i: ["p", "p", "q", "q"],
      k: ["z", "a", "z", null],
      x: [1.5, 2, 3, 2],
      b: [true, false, true, null],
      v: [1, 2, 3, 4],
    };
    const ours = frame(data).pivot({ on, values, index: "i" });
    const theirs = pl.DataFrame(data).pivot(values, { on, index: "i" });
    expect(ours.columns).toEqual(theirs.columns);
  });

  test("a cell that may be empty is nullable, though the values are not", () => {
    const df = frame({ i: [1, 2], k: ["a", "b"], v: [1, 2] });
    expect(df.pivot({ on: "k", index: "i" }).dtypes).toEqual({ i: "i64", a: "i64?", b: "i64?" });
    expect(df.pivot({ on: "k", index: "i", aggregateFunction: "sum" }).dtypes).toEqual({
      i: "i64",
      a: "i64",
      b: "i64",
    });
  });

  test("a pivot with no index has one row, and one of no rows has only its index", () => {
    const df = frame({ i: [1, 2], k: ["__proto__", ""], v: [1, 2] });
    expect(Object.entries(df.drop("i").pivot({ on: "k", values: "v" }).toColumns())).toEqual([
      ["__proto__", [1]],
      ["", [2]],
    ]);
    expect(df.head(0).pivot({ on: "k", index: "i" }).toColumns()).toEqual({ i: [] });
  });

  test("unpivot undoes a pivot", () => {
    const long = frame({ i: [1, 2, 1, 2], variable: ["a", "a", "b", "b"], value: [1, null, 3, 4] });
    expect(
      long.lazy().pivot({ on: "variable", index: "i" }).unpivot({ index: "i" }).collect().equals(long),
    ).toBe(true);
  });
});

test("two rows for one cell need an aggregate", () => {
  const error = thrownBy(() =>
    frame({ i: [1, 2, 2], k: ["a", "b", "b"], v: [1, 2, 3] }).pivot({ on: "k", index: "i" }),
  );
  expect(error).toBeInstanceOf(DataError);
  expect(error.message).toMatch(/rows 1 and 2 .* 'b': name an aggregate/);
});

test.each([
  [["i", "j"], "i"],
  [["null", null], "null"],
])("the names %j clash", (k, name) => {
  const df = schema({ i: "i64", k: "str?", v: "i64" }).fromColumns({ i: [1, 2], k, v: [1, 2] });
  expect(() => df.pivot({ on: "k", index: "i" })).toThrow(`two columns named '${name}'`);
});

test("a pivot past the size limit is refused", () => {
  const df = frame({ i: Int32Array.from({ length: 30_000 }, (_, row) => row) }).withColumns({
    k: col("i"),
    v: col("i"),
  });
  const error = thrownBy(() => df.pivot({ on: "k", index: "i" }));
  expect(error).toBeInstanceOf(LimitError);
  expect(error.message).toMatch(/30000 rows by 30001 columns.*configure\(\{ maxResultCells \}\)/);
});

test.each([
  ["f64", 1.5, 0],
  ["i64", 2n ** 60n, 0n],
  ["decimal[2]", "92233720368547758.07", "0.00"],
])("an empty cell of %s is null, or zero for a sum", (dtype, v, zero) => {
  const df = schema({ i: "str", on: "str", v: dtype }).fromRows([
    { i: "x", on: "a", v },
    { i: "y", on: "b", v },
  ]);
  const cells = (aggregateFunction) =>
    df.pivot({ on: "on", index: ["i"], values: "v", aggregateFunction }).toColumns({ int64: "bigint" }).a;
  expect([...cells("first")]).toEqual([v, null]);
  expect([...cells("sum")]).toEqual([v, zero]);
});
