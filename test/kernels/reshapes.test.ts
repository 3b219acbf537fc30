import { describe, expect, it } from "vitest";
import type { Scalar } from "../../src/core/scalar.js";
import type { Options } from "../../src/ops/parameter.js";
import type { reshapes } from "../../src/ops/rules/reshapes.js";
import { runKernelOf } from "../support/engine-calls.js";
import { expectSame, keyOf, present, valuesByGroup } from "./reference.js";
import { EVERY, forSamples, sampleGroups, valuesOf } from "./samples.js";

function counted(values: Scalar[]): { value: Scalar; count: number }[] {
  const entries = new Map<string, { value: Scalar; count: number }>();
  for (const value of values) {
    if (!entries.has(keyOf(value))) entries.set(keyOf(value), { value, count: 0 });
    entries.get(keyOf(value))!.count++;
  }
  return [...entries.values()];
}

const names = ["value", "n"];
const struct = (value: Scalar, n: number): Scalar =>
  new Map([
    ["value", value],
    ["n", n],
  ]);

describe("reshapes", () => {
  it.each<[Exclude<keyof typeof reshapes, "filter">, Options, (values: Scalar[]) => Scalar[]]>([
    ["dropNulls", {}, present],
    ["unique", {}, (values) => counted(values).map(({ value }) => value)],
    ["uniqueCounts", {}, (values) => counted(values).map(({ count }) => count)],
    ["valueCounts", { names }, (values) => counted(values).map(({ value, count }) => struct(value, count))],
    [
      "valueCounts",
      { names, sort: true, normalize: true },
      (values) =>
        counted(values)
          .sort((a, b) => b.count - a.count)
          .map(({ value, count }) => struct(value, count / values.length)),
    ],
  ])("%s %j works within each group", (name, options, reference) => {
    forSamples(
      EVERY,
      ({ column, values }, dice) => {
        const groups = sampleGroups(dice, values.length);
        const result = runKernelOf(name, column, groups, options, column.dtype);
        const actual = valuesByGroup(valuesOf(result.column), result.groups);
        const expected = valuesByGroup(values, groups).map(reference);
        expect(result.groups.length).toBe(result.column.length);
        expectSame(
          actual.map(({ length }) => length),
          expected.map(({ length }) => length),
        );
        expectSame(actual.flat(), expected.flat());
      },
      { runs: 16, large: name === "uniqueCounts" ? 9000 : 0 },
    );
  });
});
