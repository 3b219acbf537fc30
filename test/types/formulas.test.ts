import { describe, expect, it } from "vitest";
import { forThisRun } from "../support/compilers.js";
import { disagreements } from "./agreement.js";
import { SETUP } from "./every-dtype.js";
import { sampleFormulas } from "./formula-generator.js";

const bothWays = (text) => [
  `q.select(e(${JSON.stringify(text)}))`,
  `q.select(expr(${JSON.stringify(text)}))`,
];

describe("the compiler's parser and the run-time parser", () => {
  it.each(
    forThisRun([
      ["7", 700],
      ["6", 60],
      ["5.9", 60],
    ]),
  )("agree on generated formulas, valid and broken, under TypeScript %s", (version, count) => {
    const { found, accepted, refused } = disagreements(
      SETUP,
      sampleFormulas(count, 2026 + count).flatMap(bothWays),
      version,
    );
    expect(found.slice(0, 20)).toEqual([]);
    expect(Math.min(accepted, refused)).toBeGreaterThan(count / 4);
  });

  it("agree on the longest and deepest formulas that the compiler takes", () => {
    const longest = [
      `i64${"+f64".repeat(124)}`,
      `${"(".repeat(248)}i64${")".repeat(248)}`,
      `${"-".repeat(497)}i64`,
      `${"u32+(".repeat(82)}i64${")".repeat(82)}`,
      `${"f64**".repeat(99)}i64`,
      `${"bool?1:".repeat(70)}f64_`,
      `i64${"+f64".repeat(123)} nope`,
    ];
    expect(disagreements(SETUP, longest.flatMap(bothWays))).toEqual({ found: [], accepted: 12, refused: 2 });
  });
});
