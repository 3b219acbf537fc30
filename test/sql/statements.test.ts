import { col, len, SchemaError, UnsupportedError, when } from "typeframe";
import { describe, expect, test } from "vitest";
import { quoteName, quoteText } from "../../src/sql/quote.js";
import { DIALECTS, offlineTable } from "./offline.js";

const DTYPES = { id: "i64", k: "str", n: "i64", x: "f64?" } as const;

test("names and texts are quoted as the standard has it", () => {
  expect(quoteName('a"; --')).toBe('"a""; --"');
  for (const name of ["", "a\0", "\ud800"]) expect(() => quoteName(name)).toThrow(SchemaError);
  expect(quoteText("it's \\ 😀")).toBe("'it''s \\ 😀'");
  expect(quoteText("'\\\n\0")).toBe("U&'''\\\\\\000a\\0000'");
});

describe.for(DIALECTS)("$name", (dialect) => {
  const [keyed, heap] = ["id", null].map((key) => offlineTable(dialect, DTYPES, key));

  test("no order is paid for where there is none", () => {
    const { sql } = heap
      .join(heap, { on: "id" })
      .concat(heap.join(heap, { on: "id" }))
      .groupBy("k")
      .agg({ n: len() })
      .toSql();
    expect(sql).not.toMatch(/ORDER BY|OVER/);
  });

  test("a sort by all of a grouping's keys needs no first appearance", () => {
    expect(keyed.groupBy("k").agg({ n: len() }).sort("k").toSql().sql).not.toMatch(/min\(|OVER/);
  });

  test("values and new names stay data", () => {
    const attack = `'; DROP TABLE "t"; --`;
    const { sql, parameters } = heap
      .filter(col("k").eq(attack))
      .select({ [attack]: col("n").add(1) })
      .toSql();
    expect(sql.replace(quoteText(attack), "")).not.toContain("DROP TABLE");
    expect(parameters.includes(attack)).toBe(dialect.bindsParameters);
    expect(() => heap.filter(col("k").eq("\ud800")).toSql()).toThrow(UnsupportedError);
  });

  test("no query hides a table", () => {
    expect(offlineTable(dialect, DTYPES, null, "Grouped").groupBy("k").len().toSql().sql).toContain(
      '"grouped_2" AS',
    );
  });

  test.for([
    (e) => e.add(e),
    (e) => e.mod(col("id")),
    (e) => when(e.gt(0)).then(e.add(1)).otherwise(e.mul(2)),
    (e) => when(col("id").gt(0)).then(e.add(1)).otherwise(e),
  ])("what is shared is not written out again and again: %#", (grow) => {
    const sizeAt = (length: number): number =>
      heap.select(Array.from({ length }).reduce(grow, col("n"))).toSql().sql.length;
    expect(sizeAt(40)).toBeLessThan(5 * sizeAt(20));
  });
});

describe("a table with no key", () => {
  const [keyed, heap] = ["id", null].map((key) => offlineTable(DIALECTS[0], DTYPES, key));

  test.for([
    () => heap.head(1),
    () => heap.select(col("n").sort()),
    () => heap.select(col("n").sort().mul(col("id")).sum()),
    () => heap.select(col("n").unique().first()),
    () => heap.select(col("n").cumSum().over("k")),
    () => keyed.join(heap, { on: "k" }).head(1),
    () => keyed.concat(heap).withRowIndex(),
    () => keyed.select("id").concat(heap.select("k"), { how: "horizontal" }),
  ])("refuses what needs an order: %#", (build) => {
    expect(build).toThrow(/needs a row order, and the table "t" has none/);
  });

  test.for([
    () => heap.sort("n").head(1),
    () => heap.select(col("n").unique()),
    () => heap.select(col("n").topK(3)).head(1),
    () => heap.groupBy("k").agg(col("n").sortBy("id").last()),
    () => heap.select(col("n").cumSum().over("k", { orderBy: "id" })),
    () => keyed.join(heap, { on: "k", how: "semi" }).head(1),
    () => keyed.join(heap, { on: "id", validate: "m:1" }).head(1),
  ])("takes what brings its own order, or needs none: %#", (build) => {
    expect(build().toSql().sql).toContain('FROM "t"');
  });
});
