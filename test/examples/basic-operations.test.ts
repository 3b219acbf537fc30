import { beforeAll, describe, expect, test, vi } from "vitest";
import { type Engine, ENGINES } from "../support/engines.js";
import polars from "./basic-operations.json" with { type: "json" };

const expected = Object.entries(polars.tables).map(([title, lines]) => [title, lines.join("\n")]);

/** The example works its tables out as it loads, so each run loads it and the library afresh. */
async function runExample(engine: Engine) {
  vi.resetModules();
  const { configure, expr } = await import("typeframe");
  configure({ engine });
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const { tables } = await import("../../examples/basic-operations.js");
  const printed = log.mock.calls.join("\n");
  log.mockRestore();
  return { tables, printed, expr };
}

const textsOf = (tables: object): string[][] =>
  Object.entries(tables).map(([title, table]) => [title, `${table}`]);

describe.each(ENGINES)("the %s engine gives Polars' tables", (engine) => {
  let example: Awaited<ReturnType<typeof runExample>>;
  beforeAll(async () => {
    example = await runExample(engine);
  });

  test("with methods", () => {
    expect(textsOf(example.tables)).toEqual(expected);
    for (const [, table] of expected) expect(example.printed).toContain(table);
  });

  test("with formulas", () => {
    const { expr, tables } = example;
    const df = tables.input;
    const formulas = {
      input: df.select(expr("nrs"), expr("names"), expr("random"), expr('col("groups")')),
      arithmetic: df.select({
        "nrs + 5": expr("nrs + 5"),
        "nrs - 5": expr("nrs - 5"),
        "nrs * random": expr("nrs * random"),
        "nrs / random": expr("nrs / random"),
        "nrs ** 2": expr("nrs ** 2"),
        "nrs % 3": expr("nrs % 3"),
      }),
      comparison: df.select({
        "nrs > 1": expr("nrs > 1"),
        "nrs >= 3": expr("nrs >= 3"),
        "random < .2": expr("random < .2"),
        "random <= .5": expr("random <= .5"),
        "nrs != 1": expr("nrs != 1"),
        "nrs == 1": expr("nrs == 1"),
      }),
      boolean: df.select({
        "number not null and group A": expr("!nrs.isNull() && groups == 'A'"),
        "random < 0.5 or group B": expr("random < 0.5 || groups == 'B'"),
      }),
      bitwise: df.select("nrs", {
        "nrs & 6": expr("nrs & 6"),
        "nrs | 6": expr("nrs | 6"),
        "not nrs": expr("~nrs"),
        "nrs ^ 6": expr("nrs ^ 6"),
      }),
      valueCounts: df.select(expr("names.valueCounts().alias('value_counts')")),
      unique: df.select({ unique: expr("names.unique()"), unique_counts: expr("names.uniqueCounts()") }),
      collatz: df.select("nrs", { Collatz: expr("nrs % 2 == 1 ? 3 * nrs + 1 : nrs // 2") }),
    };
    expect(textsOf(formulas)).toEqual(expected);
  });
});
