import { col, len, schema } from "typeframe";
import { describe, expect, it } from "vitest";
import { needsOrder } from "../../src/plan/row-order.js";
import { definitionOfStep, runsInBatches } from "../../src/plan/steps/table.js";

const Rows = schema({ k: "i64", x: "i64?" });
const rows = [3, 1, 3, 2, 1, 5].map((k, row) => ({ k, x: row === 3 ? null : row * 10 }));
const other = schema({ k: "i64", y: "i64" }).fromColumns({ k: [1, 1, 3, 9], y: [1, 2, 3, 4] });
const joining = (how) => (df) => df.join(other, how === "cross" ? { how } : { how, on: "k" });

const VERBS = {
  select: (df) => df.select(col("x").add(1)),
  "select of a sum": (df) => df.select(col("x").sum()),
  "select of a first": (df) => df.select(col("x").first()),
  withColumns: (df) => df.withColumns({ y: col("x").mul(2) }),
  "withColumns of a mean": (df) => df.withColumns({ y: col("x").mean() }),
  "withColumns of a running sum": (df) => df.withColumns({ y: col("x").cumSum() }),
  filter: (df) => df.filter(col("k").gt(1)),
  "filter by a maximum": (df) => df.filter(col("k").eq(col("k").max())),
  sort: (df) => df.sort("x"),
  head: (df) => df.head(2),
  "slice of all": (df) => df.slice(0),
  unique: (df) => df.unique("k"),
  "unique of whole rows": (df) => df.select("k").unique(),
  dropNulls: (df) => df.dropNulls("x"),
  concat: (df) => df.concat(Rows.fromRows(rows)),
  unpivot: (df) => df.unpivot({ on: ["k", "x"] }),
  aggregate: (df) => df.groupBy("k").agg({ n: len() }),
  "row index": (df) => df.withRowIndex(),
  reverse: (df) => df.reverse(),
  "head of groups": (df) => df.groupBy("k").head(1),
  joinAsof: (df) => df.joinAsof(other, { on: "k" }),
  rolling: (df) => df.rolling("k", { period: "3i" }).agg({ n: len() }),
  groupByDynamic: (df) => df.groupByDynamic("k", { every: "2i" }).agg({ n: len() }),
  // As for the sort, the key has no ties, which would keep their order.
  upsample: (df) => df.withColumns(col("x").fillNull(25)).upsample("x", { every: "15i" }),
  describe: (df) => df.describe(),
  ...Object.fromEntries(
    ["inner", "left", "right", "full", "semi", "anti", "cross"].map((how) => [`${how} join`, joining(how)]),
  ),
};

describe.each(Object.entries(VERBS))("%s", (_, verb) => {
  const step = verb(Rows.query()).plan.steps.at(-1);
  const run = (given) =>
    verb(Rows.fromRows(given))
      .toRows()
      .map((row) => JSON.stringify(row));

  it("runs in batches exactly if that gives the same rows", () => {
    const batched = [...run(rows.slice(0, 2)), ...run(rows.slice(2))];
    expect(runsInBatches(step)).toBe(batched.join() === run(rows).join());
  });

  it("needs an order exactly if another order gives other rows", () => {
    expect(needsOrder(step)).toBe(run(rows.toReversed()).sort().join() !== run(rows).sort().join());
  });

  it("has an order of its own only if the input's does not show", () => {
    const isOwn = definitionOfStep(step).order(step) === "own" && !needsOrder(step);
    expect(isOwn && run(rows.toReversed()).join() !== run(rows).join()).toBe(false);
  });
});
