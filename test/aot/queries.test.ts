import { col, type DynamicFrame, frame, schema, SchemaError } from "typeframe";
import { afterEach, describe, expect, it, vi } from "vitest";
import { obstacleInPlan } from "../../src/cli/compile/obstacles.js";
import * as instantiation from "../../src/codegen/instantiate.js";
import { interpret } from "../../src/runtime/interpreter.js";
import { outcomeOf, withEngine } from "../support/engines.js";
import { randomFrame, randomPipeline, Sample } from "../verbs/random-pipeline.js";
import { seededRandom } from "../verbs/support.js";
import { compiled } from "./support.js";

vi.mock("../../src/runtime/interpreter.js", { spy: true });
afterEach(() => vi.restoreAllMocks());

const seen = (result: DynamicFrame) => [Object.entries(result.dtypes), result.toColumns({ int64: "bigint" })];

/** What `work` gives, and how many programs it left to the interpreter. */
function watched<Result>(work: () => Result) {
  vi.mocked(interpret).mockClear();
  return { outcome: outcomeOf(work), interpreted: vi.mocked(interpret).mock.calls.length };
}

describe("a compiled query", () => {
  it("equals the live one for random pipelines, and interprets no more than it does", () => {
    const random = seededRandom(6);
    let [ran, failed, neededLoops] = [0, 0, 0];
    for (let left = Number(process.env.PIPELINES ?? 250); left > 0; left--) {
      const live = randomPipeline(random, 1 + random(6))(Sample.query(), (side) => side.lazy());
      if (obstacleInPlan(live.plan) !== undefined) continue;
      const { query } = compiled({ query: live });
      const data = randomFrame(random, 12);
      const expected = watched(() => seen(live.run(data)));
      const actual = watched(() => seen(query.run(data)));
      const plan = live.explain();
      expect(query.explain()).toBe(plan);
      expect(query.explain({ optimized: false })).toBe(live.explain({ optimized: false }));
      expect(actual.outcome, plan).toEqual(expected.outcome);
      // An aggregate of no rows is null, and is the one thing that only a loop fitted to the data expects.
      if (!/\.(max|min|first)\(\)/.test(plan)) expect(actual.interpreted, plan).toBe(expected.interpreted);
      ran++;
      failed += +("error" in expected.outcome);
      neededLoops += +(withEngine("interpreted", () => watched(() => live.run(data))).interpreted > 0);
    }
    expect(ran).toBeGreaterThan(150);
    expect(failed).toBeGreaterThan(5);
    expect(neededLoops).toBeGreaterThan(ran / 2);
  });

  const Numbers = schema({ n: "i64", x: "f64?" });
  const live = Numbers.query().select({ more: col("n").mul(3), centred: col("x").sub(col("x").mean()) });

  it.each([
    ["32-bit", [1, 2], [3n, 6n]],
    ["safe", [2 ** 40, 2], [3n << 40n, 6n]],
    ["outgrowing 2^53", [2 ** 52 + 1, 2], [3n * (2n ** 52n + 1n), 6n]],
    ["64-bit", [2n ** 61n, 2], [3n << 61n, 6n]],
  ])("runs its own loops on %s integers, and never asks for eval", (_, n, more) => {
    const { query } = compiled({ query: live });
    const asked = vi.spyOn(instantiation, "mayCompile");
    const data = Numbers.fromColumns({ n, x: [1, 2] });
    expect(watched(() => query.run(data).toColumns({ int64: "bigint" }))).toEqual({
      outcome: { result: { more, centred: [-0.5, 0.5] } },
      interpreted: 0,
    });
    expect(asked).not.toHaveBeenCalled();
    live.run(data);
    expect(asked).toHaveBeenCalled();
  });

  it("takes more verbs, and keeps its loops for the steps that it had", () => {
    const { query } = compiled({ query: live });
    const data = Numbers.fromColumns({ n: [1, 2], x: [1, null] });
    const top = () => query.sort("more", { descending: true }).head(1).run(data).toRows();
    expect(withEngine("interpreted", () => watched(top))).toEqual({
      outcome: { result: [{ more: 6, centred: null }] },
      interpreted: 0,
    });
    expect(watched(() => query.select(col("more").add(1)).run(data).toColumns())).toEqual({
      outcome: { result: { more: [4, 7] } },
      interpreted: 0,
    });
  });

  it("gives the same bits where the engine would unroll a loop or sum in one pass", () => {
    const x = Array.from({ length: 40_001 }, (_, i) => (i % 7 === 0 ? null : Math.tan(i) * 1.1 ** (i % 300)));
    const data = Numbers.fromColumns({ n: x.map((_, i) => i % 11), x });
    const sums = Numbers.query()
      .filter(col("n").gt(3))
      .select({ sum: col("x").mul(3).sum(), mean: col("x").mean() });
    expect(compiled({ sums }).sums.run(data).toRows()).toEqual(sums.run(data).toRows());
    expect(compiled({ live }).live.run(data).equals(live.run(data))).toBe(true);
  });

  it("refuses a frame that lacks its columns", () => {
    const { query } = compiled({ query: live });
    expect(() => query.run(frame({ n: [1] }) as never)).toThrow(SchemaError);
  });
});
