import { col, configure, type DynamicFrame } from "typeframe";
import { afterAll, describe, expect, test } from "vitest";
import type { Case } from "../../bench/cases/case.js";
import { flightsPipeline } from "../../bench/cases/flights.js";
import { caseNamed, CASES } from "../../bench/cases/index.js";
import { VARIATIONS } from "../../bench/cases/variations.js";
import type { Variation } from "../../bench/data/recipes.js";
import { checkAgreement, type Field, loadTables } from "../../bench/harness/contest.js";
import { contestant } from "../../bench/harness/contestant.js";
import { SIDE_NAMES, type SideName } from "../../bench/sides/index.js";

async function check(work: Case, sides: SideName[] = SIDE_NAMES, variation: Variation = {}): Promise<string> {
  const field: Field = sides.map((side) => [side, contestant(() => work)]);
  await loadTables(field, work, 1000, variation);
  return checkAgreement(field, work).then(
    () => "agree",
    (error: Error) => error.message,
  );
}

afterAll(() => configure({ engine: "compiled" }));

describe("at 1,000 rows, every library gives the same answer", () => {
  test.for([...CASES, flightsPipeline])("$name", async (work) => {
    expect(await check(work)).toBe("agree");
  });
});

describe("typeframe and Polars agree on other data", () => {
  test.for(Object.entries(VARIATIONS))("%s", async ([, { variation, cases }]) => {
    const small = variation.distinct ? { distinct: Math.min(variation.distinct, 1000) } : variation;
    for (const name of cases)
      expect(await check(caseNamed(name), ["typeframe", "polars"], small)).toBe("agree");
  });
});

describe("the check refuses", () => {
  const spoiled = (name: string, spoil: (result: DynamicFrame) => DynamicFrame): Promise<string> => {
    const work = caseNamed(name);
    const typeframe: Case["typeframe"] = (tables) => spoil(work.typeframe(tables) as DynamicFrame);
    return check({ ...work, typeframe }, ["typeframe", "duckdb"]);
  };

  test("a 64-bit integer that is out by one", async () => {
    expect(await spoiled("64-bit integers", (result) => result.select(col("out").add(1)))).toBe(
      "64-bit integers: typeframe (compiled) and duckdb (prepared) disagree: the rows differ",
    );
  });

  test("a missing row", async () => {
    expect(await spoiled("float chain", (result) => result.head(999))).toContain("999 rows against 1000");
  });

  test("false in place of null", async () => {
    expect(await spoiled("Kleene logic", (result) => result.select(col("out").fillNull(false)))).toContain(
      "the rows differ",
    );
  });

  test("the right rows in the wrong order", async () => {
    expect(await spoiled("sort text", (result) => result.sort("id"))).toContain("the order differs");
    expect(await spoiled("filter", (result) => result.sort("x"))).toContain("the rows differ");
  });

  test("sums beyond their tolerance, or on the wrong rows", async () => {
    const total = col("total");
    for (const wrong of [total.mul(1.000001), total.shift(1).fillNull(total.last())]) {
      expect(await spoiled("group by text", (result) => result.withColumns(wrong))).toContain(
        "column total differs",
      );
    }
  });
});
