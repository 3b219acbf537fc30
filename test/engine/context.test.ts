import { col, configure, LimitError, schema } from "typeframe";
import { expect, it, onTestFinished } from "vitest";
import { settings } from "../../src/core/settings.js";

it("a run keeps the settings that it started with, and the next has the new ones", () => {
  const { maxResultCells } = settings;
  onTestFinished(() => configure({ maxResultCells }));
  const df = schema({ x: "i64" }).fromColumns({ x: [1, 2, 3] });
  const lowerLimit = (x) => (configure({ maxResultCells: 1 }), x);
  const pairs = df.lazy().select(col("x").map(lowerLimit, "i64")).join(df, { how: "cross" });
  expect(pairs.collect().height).toBe(9);
  expect(() => pairs.collect()).toThrow(LimitError);
});
