import { expect, test } from "vitest";
import type { Outcome } from "../../bench/harness/contest.js";
import { judge } from "../../bench/report/targets.js";
import { MILLION, type Results, TEN_MILLION } from "../../bench/results.js";

const outcome = (name: string, ours: number, polars: number): Outcome => ({
  name,
  typeframe: { millis: ours, ways: ["compiled"] },
  polars: { millis: polars, ways: ["lazy"] },
});

const verdicts = (results: Partial<Results>): string[] =>
  judge({ machine: "", sizes: {}, ...results }).map(
    ({ measure, measured, isMet }) => `${measure}: ${measured}, ${isMet ? "met" : "missed"}`,
  );

test("a good mean does not hide a bad case, and unlike work is left out of it", () => {
  const outcomes = [outcome("join", 2, 1), outcome("nUnique", 1, 32), outcome("approxNUnique", 1, 1000)];
  expect(verdicts({ sizes: { [MILLION]: outcomes } })).toEqual([
    "1 million rows, geometric mean: 0.250, met",
    "1 million rows, worst case: 2.00 (join), missed",
  ]);
});

test.for([
  { ours: 15, polars: 10, verdict: "holds in 1 of 1 cases, met" },
  { ours: 20, polars: 21, verdict: "holds in 1 of 1 cases, met" },
  { ours: 20, polars: 19, verdict: "holds in 0 of 1 cases, missed" },
])("growth of $ours times against $polars times $verdict", ({ ours, polars, verdict }) => {
  const sizes = { [MILLION]: [outcome("join", 1, 1)], [TEN_MILLION]: [outcome("join", ours, polars)] };
  expect(verdicts({ sizes })).toContain(`ten times the rows: ${verdict}`);
});

test("memory that keeps growing misses its target", () => {
  expect(verdicts({ retainedMemory: [20e6, 21e6, 20e6, 21e6] })).toEqual([
    "100,000 distinct expressions: 21.0 MB, then 21.0 MB, met",
  ]);
  expect(verdicts({ retainedMemory: [20e6, 22e6, 24e6, 26e6] })).toEqual([
    "100,000 distinct expressions: 22.0 MB, then 26.0 MB, missed",
  ]);
});

test("a target that was not measured gets no verdict", () => {
  expect(verdicts({})).toEqual([]);
});
