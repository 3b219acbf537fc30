import { describe, expect, it } from "vitest";
import { columnFromScalars } from "../../src/columns/build.js";
import type { Scalar } from "../../src/core/scalar.js";
import type { SortColumn } from "../../src/kernels/sort-rows.js";
import { sortRows, topCandidates } from "../support/engine-calls.js";
import { compare, expectSame, range } from "./reference.js";
import { type Dice, EVERY, forSamples, type Sample, sample } from "./samples.js";

type Key = Sample & SortColumn;

const directed = (key: Sample, dice: Dice): Key => ({
  ...key,
  descending: dice.flip(),
  nullsLast: dice.flip(),
});

function compareBy(key: Key, a: Scalar, b: Scalar): number {
  if (a === null || b === null) return (+(a === null) - +(b === null)) * (key.nullsLast ? 1 : -1);
  if (!(a instanceof Map)) return compare(a, b) * (key.descending ? -1 : 1);
  return [...a].reduce(
    (order, [name, field]) => order || compareBy(key, field, (b as typeof a).get(name)),
    0,
  );
}

const stableOrder = (keys: Key[]): number[] =>
  range(keys[0].values.length).sort((a, b) =>
    keys.reduce((order, key) => order || compareBy(key, key.values[a], key.values[b]), 0),
  );

function ascending(dtype: "i64" | "f64" | "str", values: Scalar[]): Key {
  return { column: columnFromScalars(dtype, values), values, descending: false, nullsLast: false };
}

describe("sortRows", () => {
  it("sorts one key as a stable comparison sort does", () => {
    forSamples(
      EVERY,
      (first, dice) => {
        const keys = [directed(first, dice)];
        expectSame(sortRows(keys), stableOrder(keys));
      },
      { large: 9000 },
    );
  });

  it("breaks ties by later keys", () => {
    forSamples(EVERY, (first, dice) => {
      const others = range(1 + dice.below(3)).map(() =>
        sample(dice, dice.pick(Object.values(EVERY)), first.values.length),
      );
      const keys = [first, ...others].map((key) => directed(key, dice));
      expectSame(sortRows(keys), stableOrder(keys));
    });
  });

  it.each<[string, Key]>([
    ["sorted", ascending("i64", range(20_000))],
    ["reversed", ascending("i64", range(20_000).reverse())],
    [
      "skewed at every digit",
      ascending(
        "i64",
        range(20_000).map((i) => (i % 3) * 2 ** (i % 30) - (i % 2) * 2 ** 31),
      ),
    ],
    [
      "of every magnitude",
      ascending(
        "f64",
        range(20_000).map((i) => (-1.07) ** (((i * 7919) % 20_000) - 10_000)),
      ),
    ],
    [
      "alike for 100,000 characters",
      ascending(
        "str",
        ["b", "", "a", "😀"].map((end) => "x".repeat(100_000) + end),
      ),
    ],
  ])("sorts keys that are %s", (_, key) => {
    expectSame(sortRows([key]), stableOrder([key]));
  });
});

describe("top-k", () => {
  it("gives the head of the full order", () => {
    let narrowed = 0;
    forSamples(
      EVERY,
      (first, dice) => {
        const keys = [first, sample(dice, EVERY.dense, first.values.length)].map((key) =>
          directed(key, dice),
        );
        const order = stableOrder(keys);
        for (const limit of [0, 1, 10, 75, 76, order.length + 1])
          expectSame(sortRows(keys, limit), order.slice(0, limit));
        if ((topCandidates(keys[0], 10, (key) => sortRows([key]))?.length ?? Infinity) < order.length)
          narrowed++;
      },
      { runs: 40, large: 1500 },
    );
    expect(narrowed).toBeGreaterThan(50);
  });

  it("falls back to a full sort when the sample misleads", () => {
    const sampled = new Set<Scalar>();
    topCandidates(ascending("i64", range(5000)), 1000, ({ column }) => {
      for (const row of (column as { values: Int32Array }).values) sampled.add(row);
      return new Int32Array(column.length);
    });
    const key = ascending(
      "i64",
      range(5000).map((row) => (sampled.has(row) ? -row : row)),
    );
    expect(topCandidates(key, 1000, (part) => sortRows([part]))).toBeNull();
    expectSame(sortRows([key], 1000), stableOrder([key]).slice(0, 1000));
  });
});
