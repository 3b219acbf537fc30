import { describe, expect, it } from "vitest";
import { columnFromScalars } from "../../src/columns/build.js";
import type { Column } from "../../src/columns/column.js";
import { fitsI64, I64_MAX, I64_MIN, type Scalar } from "../../src/core/scalar.js";
import { type Groups, oneGroup } from "../../src/kernels/groups.js";
import type { Options } from "../../src/ops/parameter.js";
import type { aggregates } from "../../src/ops/rules/aggregates.js";
import { runKernelOf } from "../support/engine-calls.js";
import {
  compare,
  exactSum,
  expectClose,
  expectSame,
  floatSum,
  keyOf,
  present,
  range,
  valuesByGroup,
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

type Name = Exclude<keyof typeof aggregates, "len">;

const run = (name: Name, column: Column, groups: Groups, options: Options = {}) =>
  valuesOf(runKernelOf(name, column, groups, options, "i64"));

const whole = (name: Name, dtype: "i64" | "f64", values: Scalar[], options?: Options) =>
  run(name, columnFromScalars(dtype, values), oneGroup(values.length), options)[0];

/** Draws groups, and gives what the kernel and the reference make of them. */
function both(
  name: Name,
  { column, values }: Sample,
  dice: Dice,
  reference: (values: Scalar[]) => Scalar,
  options?: Options,
) {
  const groups = sampleGroups(dice, values.length);
  return [run(name, column, groups, options), valuesByGroup(values, groups).map(reference)] as const;
}

const orNull = (reference: (values: Scalar[]) => Scalar) => (values: Scalar[]) =>
  present(values).length === 0 ? null : reference(present(values));

describe("sums", () => {
  it("are exact for integers, and fail at the first group whose total does not fit", () => {
    forSamples(
      { ...INTEGERS, ...BOOLS },
      ({ column, values }, dice) => {
        const groups = sampleGroups(dice, values.length);
        const totals = valuesByGroup(values, groups).map(exactSum);
        const failed = totals.findIndex((total) => !fitsI64(total));
        if (failed < 0) return expectSame(run("sum", column, groups), totals);
        const failure = { value: totals[failed], row: groups.ids?.indexOf(failed) };
        expect(() => run("sum", column, groups)).toThrow(expect.objectContaining(failure));
      },
      { runs: 60, large: 9000 },
    );
  });

  it("may pass 64 bits on the way", () => {
    expect(whole("sum", "i64", [I64_MAX, I64_MAX, I64_MIN, 1])).toBe(I64_MAX);
    expect(whole("sum", "i64", [2 ** 52, 2 ** 52, 1])).toBe(2n ** 53n + 1n);
    expect(() => whole("sum", "i64", [I64_MIN, -1])).toThrow("the sum overflows i64");
  });

  it("are compensated for floats", () => {
    forSamples(FLOATS, (input, dice) => expectClose(...both("sum", input, dice, floatSum), 2e-16), {
      large: 9000,
    });
    expect(whole("sum", "f64", [1, 1e100, 1, -1e100])).toBe(2);
    expect(whole("sum", "f64", range(100_000).fill(0.1))).toBe(10_000);
    expect(whole("sum", "f64", [1e308, 1e308, 1])).toBe(Infinity);
  });

  it("give means", () => {
    forSamples({ ...NUMBERS, ...BOOLS }, (input, dice) => {
      const total = input.column.storage === "float" ? floatSum : exactSum;
      expectClose(
        ...both(
          "mean",
          input,
          dice,
          orNull((values) => Number(total(values)) / values.length),
        ),
      );
    });
  });
});

describe("spread", () => {
  // n * sum(x^2) - sum(x)^2 in exact arithmetic, on the floats scaled to integers.
  const exactVariance = (ddof: number) => (all: Scalar[]) => {
    const floats = present(all).map(Number);
    if (floats.length <= ddof) return null;
    if (!floats.every(Number.isFinite)) return NaN;
    const scaled = floats.map((value) => BigInt(Math.round(value * 2 ** 100)));
    const spread = BigInt(floats.length) * exactSum(scaled.map((x) => x * x)) - exactSum(scaled) ** 2n;
    return Number(spread) / 2 ** 200 / floats.length / (floats.length - ddof);
  };

  it("keeps its digits beside a large offset", () => {
    forSamples(NUMBERS, (input, dice) => {
      const ddof = dice.below(3);
      const reference = exactVariance(ddof);
      expectClose(...both("var", input, dice, reference, { ddof }), 1e-12, 1e-40);
      const root = (values: Scalar[]) => reference(values) && Math.sqrt(reference(values)!);
      expectClose(...both("std", input, dice, root, { ddof }), 1e-12, 1e-40);
    });
  });

  it("is 0 for equal values", () => {
    expect(whole("var", "f64", [0.1, 0.1, 0.1], { ddof: 1 })).toBe(0);
  });
});

describe("order statistics", () => {
  it("find extremes, skipping NaN unless nothing else is left", () => {
    forSamples(ORDERED, (input, dice) => {
      const sorted = (values: Scalar[]) => values.filter((value) => !Number.isNaN(value)).sort(compare);
      expectSame(
        ...both(
          "min",
          input,
          dice,
          orNull((values) => sorted(values)[0] ?? NaN),
        ),
      );
      expectSame(
        ...both(
          "max",
          input,
          dice,
          orNull((values) => sorted(values).at(-1) ?? NaN),
        ),
      );
    });
  });

  const quantile = (fraction: number, method: string) =>
    orNull((values) => {
      const sorted = values.map(Number).sort(compare);
      const position = (sorted.length - 1) * fraction;
      const [lower, higher] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
      if (method === "nearest") return sorted[Math.round(position)];
      if (method === "lower" || lower === higher) return lower;
      if (method === "higher") return higher;
      const share = method === "midpoint" ? 0.5 : position % 1;
      return Number.isFinite(lower) ? lower + (higher - lower) * share : lower + higher;
    });

  it("find quantiles by every method", () => {
    forSamples(
      { ...NUMBERS, ...BOOLS },
      (input, dice) => {
        const fraction = dice.pick([0, 0.25, 0.5, 1, dice.unit()]);
        const interpolation = dice.pick(["nearest", "lower", "higher", "midpoint", "linear"]);
        expectClose(
          ...both("quantile", input, dice, quantile(fraction, interpolation), {
            quantile: fraction,
            interpolation,
          }),
        );
        expectClose(...both("median", input, dice, quantile(0.5, "linear")));
      },
      { runs: 40, large: 5000 },
    );
  });

  it.each([0, 0.001, 0.5, 0.999, 1])(
    "find quantile %d of a long column, sorted or full of ties",
    (fraction) => {
      for (const values of [range(20_001), range(20_001).map((row) => (row * 7919) % 3)]) {
        const options = { quantile: fraction, interpolation: "linear" };
        expect(whole("quantile", "i64", values, options)).toBe(quantile(fraction, "linear")(values));
      }
    },
  );

  it("give the same zero every time", () => {
    for (const _ of range(20)) expect(whole("median", "f64", [0, -0, 0, -0, -0])).toBe(0);
  });
});

describe("counts and ends", () => {
  it.each<[Name, (values: Scalar[]) => Scalar]>([
    ["first", (values) => values[0] ?? null],
    ["last", (values) => values.at(-1) ?? null],
    ["count", (values) => present(values).length],
    ["nullCount", (values) => values.length - present(values).length],
    ["nUnique", (values) => new Set(values.map(keyOf)).size],
    ["approxNUnique", (values) => new Set(values.map(keyOf)).size],
  ])("%s works on every dtype", (name, reference) => {
    forSamples(EVERY, (input, dice) => expectSame(...both(name, input, dice, reference)), { runs: 16 });
  });

  it("any and all ignore nulls", () => {
    forSamples(
      BOOLS,
      (input, dice) => {
        expectSame(...both("any", input, dice, (values) => values.includes(true)));
        expectSame(...both("all", input, dice, (values) => !values.includes(false)));
      },
      { runs: 100 },
    );
  });
});
