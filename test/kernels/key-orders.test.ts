import { col, len, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { NO_ACCELERATORS } from "../../src/columns/accelerators.js";
import { tableOf } from "../../src/dsl/frame.js";
import { FEWEST_ROWS_FOR_RUNS, findRuns } from "../../src/kernels/keys/runs.js";
import { Random } from "../support/awkward.js";
import { ENGINES, withEngine } from "../support/engines.js";

const random = new Random(21);
const HEIGHT = FEWEST_ROWS_FOR_RUNS + 3;
const times = <Item>(make: (row: number) => Item): Item[] =>
  Array.from({ length: HEIGHT }, (_, row) => make(row));
const scattered = (n: number): number => ((n * 7919) % 613) * 2 ** 33;
const shuffled = times(() => random.below(900));

const COLUMNS = {
  rising: ["i64", times((row) => (row >> 2) * 1000)],
  falling: ["f64", times((row) => -row / 2)],
  wide: ["i64", times((row) => 2n ** 62n + BigInt(row >> 1))],
  risingButOnce: ["i64", times((row) => (row === HEIGHT - 2 ? 0 : row * 1000))],
  inRuns: ["i64", times((row) => scattered(row >> 2))],
  gappyRuns: ["i64?", times((row) => ((row >> 3) % 5 === 0 ? null : (row >> 3) * 1000))],
  floatRuns: ["f64", times((row) => [NaN, 0, -0, 1.5][(row >> 4) % 4])],
  textRuns: ["str", times((row) => `text ${scattered(row >> 2)}`)],
  flag: ["bool", times((row) => row % 16 < 9)],
  id: ["i64", shuffled.map((id) => id * 2 ** 33)],
  name: ["str", shuffled.map((id) => `name ${id}`)],
  nearlyName: ["f64", shuffled.map((id, row) => (row === HEIGHT - 1 ? -1 : id))],
  a: ["i64", times(() => random.below(2) * 2 ** 20)],
  b: ["i64", times(() => random.below(2) * 2 ** 20)],
  value: ["i64?", times(() => (random.below(3) === 0 ? null : random.below(6)))],
} as const;

type Name = keyof typeof COLUMNS;
const each = (part: 0 | 1) =>
  Object.fromEntries(Object.entries(COLUMNS).map(([name, column]) => [name, column[part]]));
const df = schema(each(0)).fromColumns(each(1)).withRowIndex("row");

/** The rows of each group, by a Map. */
function groupsBy(keys: readonly Name[]): number[][] {
  const groups = new Map<string, number[]>();
  for (let row = 0; row < HEIGHT; row++) {
    const key = keys.map((name) => String(COLUMNS[name][1][row])).join("|");
    groups.set(key, [...(groups.get(key) ?? []), row]);
  }
  return [...groups.values()];
}

const CASES: [keys: Name[], found: "distinct runs" | "runs" | "no runs"][] = [
  [["rising"], "distinct runs"],
  [["falling"], "distinct runs"],
  [["wide"], "distinct runs"],
  [["textRuns", "rising"], "distinct runs"],
  [["risingButOnce"], "runs"],
  [["inRuns"], "runs"],
  [["gappyRuns"], "runs"],
  [["floatRuns"], "runs"],
  [["inRuns", "textRuns", "flag"], "runs"],
  [["id", "name"], "no runs"],
  [["id", "nearlyName", "name"], "no runs"],
  [["a", "b", "flag"], "no runs"],
];

describe.each(CASES)("keys %j", (keys, found) => {
  const groups = groupsBy(keys);
  const valuesOf = (rows: number[]) => rows.map((row) => COLUMNS.value[1][row]);

  it(`have ${found}`, () => {
    const runs = findRuns(
      keys.map((name) => tableOf(df).columns.get(name)!),
      NO_ACCELERATORS,
    );
    expect(runs === null ? "no runs" : runs.heads === null ? "distinct runs" : "runs").toBe(found);
  });

  it.each(ENGINES)("give their groups in order of first appearance (%s)", (engine) => {
    const outputs = { first: col("row").min(), sum: col("row").sum(), size: len() };
    expect(
      withEngine(engine, () => df.groupBy(...keys).agg(outputs))
        .select("first", "sum", "size")
        .toColumns(),
    ).toEqual({
      first: groups.map(([first]) => first),
      sum: groups.map((rows) => rows.reduce((sum, row) => sum + row)),
      size: groups.map((rows) => rows.length),
    });
  });

  it("give each group's distinct values, and its greatest two", () => {
    const outputs = { distinct: col("value").nUnique(), top: col("value").topK(2).implode() };
    expect(
      df
        .groupBy(...keys)
        .agg(outputs)
        .select("distinct", "top")
        .toColumns(),
    ).toEqual({
      distinct: groups.map((rows) => new Set(valuesOf(rows)).size),
      top: groups.map((rows) =>
        valuesOf(rows)
          .sort((a, b) => (b ?? -1) - (a ?? -1))
          .slice(0, 2),
      ),
    });
  });
});
