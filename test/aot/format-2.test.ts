import { col, enumOf, frame, len, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { STEP_FORMATS } from "../../src/aot/format-2/steps.js";
import { emitModule } from "../../src/cli/compile/emit-module.js";
import * as source from "./format-1/source.js";
import { compiled, runModule } from "./support.js";

/** The steps and members that format 1 never had. */
const series = schema({ t: "i64", g: "str" })
  .query()
  .withColumns(col("g").str.split(","))
  .explode("g")
  .sort("g", { locale: "de" })
  .topK(9, { by: "t" })
  .reverse()
  .sample(3, { seed: 1, shuffle: true })
  .groupBy("g")
  .tail(2)
  .concat(frame({ n: [1] }), { how: "horizontal" })
  .join(frame({ n: [1] }), { on: "n", validate: "m:1" })
  .joinAsof(frame({ t: [1], n: [1] }), { on: "t", by: "n", strategy: "nearest", tolerance: 2 })
  .upsample("t", { every: "2i", groupBy: "g" })
  .rolling("t", { period: "3i", closed: "both", groupBy: "g" })
  .agg(len())
  .groupByDynamic("t", { every: "4i", period: "5i", offset: "-1i", label: "right" })
  .agg(len())
  .withRowIndex("row", 1);

describe("a module of format 2", () => {
  it("gives back every kind of step as it was", () => {
    const live = { report: source.report, summary: source.summary, series };
    const { text } = emitModule(live, "m.ts");
    expect(Object.keys(STEP_FORMATS).filter((kind) => !text.includes(`kind: "${kind}"`))).toEqual([]);
    const generated = compiled(live);
    for (const [name, written] of Object.entries(live)) {
      const read = generated[name];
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
    ["decimals: 1", "later: true, decimals: 1", "gives round the option later"],
    ['dtype: "f64"', 'dtype: "later"', "has the dtype later"],
    ['kind: "enum"', 'kind: "later"', "has the dtype later"],
  ])("asks for an upgrade where %s is %s", (known, later, problem) => {
    expect(() => runModule(text.replace(known, later))).toThrow(`this module ${problem}: upgrade typeframe`);
  });
});
