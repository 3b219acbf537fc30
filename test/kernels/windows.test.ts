import { describe, expect, it } from "vitest";
import { columnFromScalars } from "../../src/columns/build.js";
import type { Column } from "../../src/columns/column.js";
import { fitsI64, type Scalar } from "../../src/core/scalar.js";
import { type Groups, oneGroup } from "../../src/kernels/groups.js";
import type { Options } from "../../src/ops/parameter.js";
import type { windows } from "../../src/ops/rules/windows.js";
import { runKernelOf } from "../support/engine-calls.js";
import {
  compare,
  exactSum,
  expectClose,
  expectSame,
  floatSum,
  present,
  range,
  rowsByGroup,
} from "./reference.js";
import {
  BOOLS,
  type Dice,
  EVERY,
  FLOATS,
  forSamples,
  INTEGERS,
  NUMBERS,
  ORDERED,
  type Sample,
  sampleGroups,
  valuesOf,
} from "./samples.js";

type Name = Exclude<keyof typeof windows, "over">;

/** The result for one row, given its group's values and its place among them. */
type Reference = (values: Scalar[], at: number) => Scalar;

const run = (name: Name, column: Column, groups: Groups, options: Options) =>
  valuesOf(runKernelOf(name, column, groups, options, "i64"));

/** Where the reference gives an integer that does not fit, the kernel must fail with one such row and value. */
function check(
  name: Name,
  { column, values }: Sample,
  dice: Dice,
  options: Options,
  reference: Reference,
): void {
  const groups = sampleGroups(dice, values.length);
  const expected: Scalar[] = [];
  for (const rows of rowsByGroup(groups)) {
    const group = rows.map((row) => values[row]);
    rows.forEach((row, at) => (expected[row] = reference(group, at)));
  }
  const overflows = (value: Scalar) => typeof value === "bigint" && !fitsI64(value);
  if (expected.some(overflows)) {
    const isOne = ({ row, value }: { row: number; value: bigint }) =>
      overflows(value) && expected[row] === value;
    return expect(() => run(name, column, groups, options)).toThrow(expect.toSatisfy(isOne));
  }
  const rounds = name === "rollingMean" || (name === "rollingSum" && column.storage === "float");
  const sizes = present(values)
    .filter((value) => typeof value === "number")
    .map(Math.abs)
    .filter(Number.isFinite);
  const ulp = column.storage === "float" ? Math.max(0, ...sizes) * 1e-14 : 0;
  if (rounds) expectClose(run(name, column, groups, options), expected, 1e-15, ulp + 1e-300);
  else expectSame(run(name, column, groups, options), expected);
}

const OFFSETS = [1, 1, -1, 0, 2, -3, 2 ** 40, -(2 ** 40)];

describe("windows", () => {
  it("shift every dtype", () => {
    forSamples(
      EVERY,
      (input, dice) => {
        const n = dice.pick(OFFSETS);
        check("shift", input, dice, { n }, (values, at) => values[at - n] ?? null);
      },
      { large: 9000 },
    );
  });

  it("take exact differences", () => {
    forSamples(
      NUMBERS,
      (input, dice) => {
        const n = dice.pick(OFFSETS);
        check("diff", input, dice, { n }, (values, at) => {
          const [value, earlier] = [values[at], values[at - n] ?? null] as (number | null)[];
          if (value === null || earlier === null) return null;
          return input.column.storage === "float" ? value - earlier : BigInt(value) - BigInt(earlier);
        });
      },
      { runs: 40, large: 9000 },
    );
  });

  it("keep running sums, forwards and backwards", () => {
    forSamples({ ...NUMBERS, ...BOOLS }, (input, dice) => {
      const reverse = dice.flip();
      check("cumSum", input, dice, { reverse }, (values, at) => {
        if (values[at] === null) return null;
        const terms = present(reverse ? values.slice(at).reverse() : values.slice(0, at + 1));
        return input.column.storage === "float"
          ? (terms as number[]).reduce((a, b) => a + b)
          : exactSum(terms);
      });
    });
  });

  it("rank by every method", () => {
    forSamples(
      ORDERED,
      (input, dice) => {
        if (input.values.length > 60) return;
        const method = dice.pick(["average", "min", "max", "dense", "ordinal"] as const);
        const descending = dice.flip();
        check("rank", input, dice, { method, descending }, (values, at) => {
          if (values[at] === null) return null;
          const order = (value: Scalar) => compare(value, values[at]) * (descending ? -1 : 1);
          const before = present(values).filter((value) => order(value) < 0);
          const ties = (among: Scalar[]) => present(among).filter((value) => order(value) === 0).length;
          const [min, max] = [before.length + 1, before.length + ties(values)];
          const ordinal = min + ties(values.slice(0, at));
          return { min, max, ordinal, average: (min + max) / 2, dense: new Set(before).size + 1 }[method];
        });
      },
      { runs: 40 },
    );
  });
});

describe("rolling windows", () => {
  function checkRolling(input: Sample, dice: Dice): void {
    const windowSize = dice.pick([1, 2, 3, 4, 7, 30, input.values.length > 60 ? 5 : 2 ** 40]);
    const minSamples = dice.pick([null, 1, Math.min(2, windowSize)]);
    const options = { windowSize, minSamples, center: dice.flip() };
    const total = input.column.storage === "float" ? floatSum : exactSum;
    const rolling =
      (result: (terms: Scalar[]) => Scalar): Reference =>
      (values, at) => {
        const end = at + (options.center ? Math.ceil(windowSize / 2) : 1);
        const terms = present(values.slice(Math.max(end - windowSize, 0), end));
        return terms.length < (minSamples ?? windowSize) ? null : result(terms);
      };
    check("rollingSum", input, dice, options, rolling(total));
    check(
      "rollingMean",
      input,
      dice,
      options,
      rolling((terms) => Number(total(terms)) / terms.length),
    );
  }

  it("are exact for integers", () => forSamples(INTEGERS, checkRolling, { runs: 40, large: 4200 }));

  it("match an exact sum of each window of floats", () =>
    forSamples(FLOATS, checkRolling, { runs: 80, large: 4200 }));

  const sums = (values: number[], windowSize: number) =>
    run("rollingSum", columnFromScalars("f64", values), oneGroup(values.length), {
      windowSize,
      minSamples: null,
      center: false,
    });

  it.each([NaN, Infinity, -Infinity, 1e300])("recover once %d has left", (odd) => {
    for (const at of range(4)) {
      const values = range(12).map((row) => (row === at ? odd : 0.25));
      expect(sums(values, 3).slice(at + 2)).toEqual([odd, ...range(9 - at).fill(0.75)]);
    }
  });

  it("do not drift over a wide window", () => {
    const wide = sums(range(400_000).fill(0.1), 200_000);
    expectClose(wide.slice(199_999), range(200_001).fill(20_000), 2e-16);
  });
});
