import { expect, test } from "vitest";
import type { Outcome } from "../../bench/harness/contest.js";
import { stamped, withSections } from "../../bench/report/page.js";
import { sections } from "../../bench/report/sections.js";
import { MILLION, type Results, THOUSAND } from "../../bench/results.js";

const outcome = (name: string, ours: number, polars: number): Outcome => ({
  name,
  typeframe: { millis: ours, ways: ["compiled"] },
  polars: { millis: polars, ways: ["lazy"] },
});

const report = (results: Partial<Results>) => sections({ machine: "", run: "", sizes: {}, ...results });

/** The cells of a table, below its header. */
const cells = (table: string): string[][] =>
  table
    .split("\n")
    .slice(2)
    .map((line) => line.split(/ *\| */).slice(1, -1));

test("a good mean does not hide a bad case, and unlike work is left out of it", () => {
  const outcomes = [outcome("join", 2, 1), outcome("nUnique", 1, 32), outcome("approxNUnique", 1, 1000)];
  expect(cells(report({ sizes: { [MILLION]: outcomes } }).means)).toEqual([
    ["nodejs-polars, 1,000,000 rows", "0.250", "0.0313, nUnique", "**2.00**, join"],
  ]);
});

test("the interpreter's mean is over the row-wise cases alone", () => {
  const interpreted = (name: string, millis: number): Outcome => ({
    ...outcome(name, 1, 1),
    interpreter: { millis, ways: [] },
  });
  const outcomes = [interpreted("float chain", 2), interpreted("when chain", 8), interpreted("join", 1)];
  expect(cells(report({ sizes: { [MILLION]: outcomes } }).interpreter)).toEqual([
    ["1,000,000 rows", "4.00", "8.00, when chain"],
  ]);
});

test("a busy process is compared with Polars in a fresh one", () => {
  const sizes = { [THOUSAND]: [outcome("join", 1, 10)], [MILLION]: [outcome("join", 2, 4)] };
  const busyProcess = [{ name: "join", typeframe: { millis: 6, ways: ["compiled"] } }];
  expect(cells(report({ sizes, busyProcess }).conditions)).toEqual([["join", "0.100", "0.500", "**1.50**"]]);
});

test("memory that keeps growing shows in the peaks of the two halves", () => {
  expect(cells(report({ retainedMemory: [20e6, 22e6, 26e6, 24e6] }).memory)).toEqual([
    ["held over 100,000 distinct expressions", "22.0 MB, then 26.0 MB"],
  ]);
});

test("a run replaces only the sections that it measured, and says which run it was", () => {
  const section = (name: string, text: string) => `<!-- bench:${name} -->\n\n${text}\n\n<!-- /bench -->\n`;
  const page = section("flights", "old") + section("csv", "old");
  expect(withSections(page, stamped(report({}), "Run 2."))).toBe(page);
  expect(withSections(page, stamped({ csv: "new" }, "Run 2."))).toBe(
    section("flights", "old") + section("csv", "new\n\n_Run 2._"),
  );
});
