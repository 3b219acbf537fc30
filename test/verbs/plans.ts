import { col, frame } from "typeframe";
import { expect } from "vitest";

export const df = frame({
  k: [1, 2, 2, 0],
  n: [5, null, 7, 1],
  x: [0.5, 1.5, 2.5, 3.5],
  s: ["1", "2", "3", "none"],
});
export const other = frame({ k: [1, 2, 3], x: [9.5, 8.5, 7.5], t: ["a", "b", "c"] });

/** The lines of the optimised plan, once its result is seen to be the eager one. */
export function planOf(pipeline: (df) => unknown): string[] {
  const lazy = pipeline(df.lazy());
  expect(lazy.collect().toRows()).toStrictEqual(pipeline(df).toRows());
  return lazy
    .explain()
    .split("\n")
    .map((line) => line.trim());
}

export const verbsOf = (pipeline: (df) => unknown): string =>
  planOf(pipeline)
    .map((line) => line.split(" ")[0])
    .join(" ");

export const positive = col("k").gt(0);
