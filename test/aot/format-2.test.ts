import { col, enumOf, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { STEP_FORMATS } from "../../src/aot/format-2/steps.js";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import * as source from "./format-1/source.js";
import { compiled, runModule } from "./support.js";

describe("a module of format 2", () => {
  it("gives back every kind of step as it was", () => {
    const live = { report: source.report, summary: source.summary };
    const { text } = emitModule(live, "m.ts");
    expect(Object.keys(STEP_FORMATS).filter((kind) => !text.includes(`kind: "${kind}"`))).toEqual([]);
    const { report, summary } = compiled(live);
    for (const [read, written] of [
      [report, live.report],
      [summary, live.summary],
    ]) {
      expect(read.plan.steps.map(Object.keys).map((keys) => keys.sort())).toEqual(
        written.plan.steps.map(Object.keys).map((keys) => keys.sort()),
      );
      expect(read.explain({ optimized: false })).toBe(written.explain({ optimized: false }));
    }
  });

  const Sample = schema({ x: "f64", size: enumOf("S") });
  const { text } = emitModule({ query: Sample.query().select(col("x").round(1)) }, "m.ts");

  it.each([
    ['kind: "select"', 'kind: "later"', "uses the step later"],
    ['op: "round"', 'op: "later"', "uses the operation later"],
    ["options: { decimals: 1", "options: { later: true, decimals: 1", "gives round the option later"],
    ['dtype: "f64"', 'dtype: "later"', "has the dtype later"],
    ['kind: "enum"', 'kind: "later"', "has the dtype later"],
  ])("asks for an upgrade where %s is %s", (known, later, problem) => {
    expect(() => runModule(text.replace(known, later))).toThrow(`this module ${problem}: upgrade typeframe`);
  });
});
