import { col, len, schema } from "typeframe";
import { duckdb } from "typeframe/duckdb";
import { afterAll, describe, expect, test } from "vitest";

const Parts = schema({ id: "i64", part: "i64?", brand: "str" });
const Sales = schema({ id: "i64", item: "i64?", qty: "i64" });
const parts = Parts.fromColumns({
  id: [0, 1, 2, 3, 4],
  part: [2, 1, null, 2, 9],
  brand: ["a", "b", "a", "a", "a"],
});
const sales = Sales.fromColumns({ id: [0, 1, 2, 3, 4], item: [1, 2, null, 2, 3], qty: [50, 2, 3, 4, 5] });

const db = await duckdb();
afterAll(() => db.close());
await db.createTable("parts", parts);
await db.createTable("sales", sales);
const tables = [db.table("parts", Parts, { key: "id" }), db.table("sales", Sales, { key: "id" })];

const totals = (sold) =>
  sold
    .groupBy("item")
    .agg({ total: col("qty").sum(), n: len() })
    .rename({ item: "part" });
const chosen = (all) => all.filter(col("brand").eq("a"));

async function expectAsInMemory(query, isSieved: boolean) {
  expect(await query(...tables).collect()).toEqual(query(parts, sales));
  expect(
    query(...tables)
      .toSql()
      .sql.includes("MATERIALIZED"),
  ).toBe(isSieved);
}

describe("a grouping that a join reads", () => {
  test.each([
    ["inner", true],
    ["left", true],
    ["semi", true],
    ["anti", true],
    ["right", false],
    ["full", false],
  ])("by a %s join takes only the other side's keys: %s", (how, isSieved) =>
    expectAsInMemory(
      (all, sold) => chosen(all).join(totals(sold).filter(col("n").gt(0)), { on: "part", how }),
      isSieved,
    ),
  );

  test("takes every key where the other side may keep most rows", () =>
    expectAsInMemory((all, sold) => all.filter(col("id").gt(0)).join(totals(sold), { on: "part" }), false));

  test.each([
    ["a filter", (groups) => groups.filter(col("total").eq(col("total").max()))],
    ["a column", (groups) => groups.withColumns(col("total").sum())],
    ["a slice", (groups) => groups.head(1)],
  ])("takes every key where %s depends on the other groups", (_, after) =>
    expectAsInMemory(
      (all, sold) => chosen(all).join(after(totals(sold)), { on: "part", how: "left" }),
      false,
    ),
  );
});
