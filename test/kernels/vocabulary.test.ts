import { describe, expect, it } from "vitest";
import { fitsI64, type Scalar, toInteger } from "../../src/core/scalar.js";
import { KernelFailure } from "../../src/kernels/failure.js";
import { runKernelOf } from "../support/engine-calls.js";
import { compare, expectClose, expectSame, keyOf, present, rowsByGroup, valuesByGroup } from "./reference.js";
import { EVERY, FLOATS, forSamples, INTEGERS, ORDERED, sampleGroups, valuesOf } from "./samples.js";

// Each kernel beside its definition, written out the slow way, on columns of every layout.

const FEW = { runs: 5 };
const { uniform, special } = FLOATS;

/** The first least or greatest value, skipping NaN unless there is nothing else. */
function extremeOf(values: Scalar[], sign: number): Scalar {
  const candidates = present(values).filter((value) => !Number.isNaN(value));
  if (candidates.length === 0) return present(values)[0] ?? null;
  return candidates.reduce((best, value) => (sign * compare(value, best) < 0 ? value : best));
}

const sorted = (values: Scalar[], sign: number): Scalar[] => [
  ...present(values).sort((a, b) => sign * compare(a, b)),
  ...values.filter((value) => value === null),
];

const productOf = (values: Scalar[]): bigint =>
  present(values).reduce((product: bigint, value) => product * BigInt(value as number), 1n);

const placesOf = (values: Scalar[], value: Scalar): number[] =>
  values.flatMap((other, at) => (keyOf(other) === keyOf(value) ? [at] : []));

const WIDTHS = [1, 2, 3, 7, 1000];

function drawWindow(dice) {
  const windowSize = dice.pick(WIDTHS);
  return { windowSize, minSamples: dice.pick([null, 1]), center: dice.flip(), ddof: dice.below(3) };
}

/** A window's values, or null if it has too few. */
function windowAt(values: Scalar[], at: number, { windowSize, minSamples, center }): Scalar[] | null {
  const end = at + 1 + (center ? Math.floor((windowSize - 1) / 2) : 0);
  const inside = present(values.slice(Math.max(end - windowSize, 0), end));
  return inside.length < (minSamples ?? windowSize) ? null : inside;
}

/** @param define gives a group's results, one for each of its rows */
function checkWindow(op, kinds, draw, define, agree = expectSame): void {
  forSamples(
    kinds,
    ({ column, values }, dice) => {
      const [groups, options] = [sampleGroups(dice, values.length), draw(dice)];
      const expected: Scalar[] = [];
      for (const rows of rowsByGroup(groups)) {
        const results = define(
          rows.map((row) => values[row]),
          options,
        );
        rows.forEach((row, at) => (expected[row] = results[at]));
      }
      const run = () => valuesOf(runKernelOf(op, column, groups, options, column.dtype));
      if (expected.every((value) => typeof value !== "bigint" || fitsI64(value))) agree(run(), expected);
      else expect(run).toThrow(KernelFailure);
    },
    Object.keys(kinds).length > 5 ? FEW : { runs: 40 },
  );
}

const direction = (dice) => ({ reverse: dice.flip() });

const running =
  (fold: (values: Scalar[]) => Scalar, keepsNull = true) =>
  (values: Scalar[], { reverse }) =>
    values.map((value, at) =>
      value === null && keepsNull ? null : fold(reverse ? values.slice(at) : values.slice(0, at + 1)),
    );

describe.each([
  ["Min", 1],
  ["Max", -1],
])("%s", (which, sign) => {
  it(`arg${which} finds the first place of the extreme`, () => {
    forSamples(
      ORDERED,
      ({ column, values }, dice) => {
        const groups = sampleGroups(dice, values.length);
        const expected = valuesByGroup(values, groups).map((own) =>
          present(own).length === 0 ? null : placesOf(own, extremeOf(own, sign))[0],
        );
        expectSame(valuesOf(runKernelOf(`arg${which}`, column, groups, {}, "u32")), expected);
      },
      FEW,
    );
  });

  it(`cum${which} is the extreme so far`, () => {
    checkWindow(
      `cum${which}`,
      ORDERED,
      direction,
      running((values) => extremeOf(values, sign)),
    );
  });

  it(`rolling${which} is the extreme of each window, or its NaN`, () => {
    checkWindow(`rolling${which}`, ORDERED, drawWindow, (values, options) =>
      values.map((_, at) => {
        const inside = windowAt(values, at, options);
        return inside && (inside.includes(NaN) ? NaN : extremeOf(inside, sign));
      }),
    );
  });
});

describe("integer products", () => {
  it("are exact, or fail", () => {
    forSamples(
      INTEGERS,
      ({ column, values }, dice) => {
        const groups = sampleGroups(dice, values.length);
        const expected = valuesByGroup(values, groups).map(productOf);
        const run = () => valuesOf(runKernelOf("product", column, groups, {}, "i64"));
        if (expected.every(fitsI64)) expectSame(run(), expected.map(toInteger));
        else expect(run).toThrow(KernelFailure);
      },
      { runs: 12 },
    );
  });

  it("are exact at each step, or fail", () =>
    checkWindow("cumProd", INTEGERS, direction, running(productOf)));
});

it("rollingVar keeps its digits beside a large offset, and forgets what has left the window", () => {
  const spiky = ["f64", (dice) => (dice.below(20) === 0 ? 1e30 : 1e12 + dice.below(100) / 8)];
  const varianceOf = (values: number[], ddof: number): number => {
    const squaredGaps = values.flatMap((a) => values.map((b) => (a - b) ** 2));
    return squaredGaps.reduce((a, b) => a + b) / (2 * values.length * (values.length - ddof));
  };
  checkWindow(
    "rollingVar",
    { uniform, special, spiky, offset: INTEGERS.offset },
    (dice) => ({ ...drawWindow(dice), windowSize: dice.pick([1, 2, 3, 7, 12]) }),
    (values, options) =>
      values.map((_, at) => {
        const inside = windowAt(values, at, options) as number[] | null;
        return inside === null || inside.length <= options.ddof ? null : varianceOf(inside, options.ddof);
      }),
    (actual, expected) => expectClose(actual as Scalar[], expected, 1e-12),
  );
});

describe("on every dtype", () => {
  const nearest = (values: Scalar[], limit: number | null): Scalar =>
    present(values.slice(0, (limit ?? Infinity) + 1))[0] ?? null;
  const limited = (dice) => ({ limit: dice.pick([null, 0, 1, 2]) });
  const none = () => ({});
  const each = (test) => (values) => {
    const keys = values.map(keyOf);
    return keys.map((key, at) => test(at, keys.indexOf(key), keys.lastIndexOf(key)));
  };

  it.each([
    ["cumCount", direction, running((values) => present(values).length, false)],
    [
      "forwardFill",
      limited,
      (values, { limit }) => values.map((_, at) => nearest(values.slice(0, at + 1).reverse(), limit)),
    ],
    ["backwardFill", limited, (values, { limit }) => values.map((_, at) => nearest(values.slice(at), limit))],
    ["reverse", none, (values) => values.toReversed()],
    ["isUnique", none, each((_, first, last) => first === last)],
    ["isDuplicated", none, each((_, first, last) => first !== last)],
    ["isFirstDistinct", none, each((at, first) => at === first)],
    ["isLastDistinct", none, each((at, _, last) => at === last)],
  ])("%s works within each group", (op, draw, define) => checkWindow(op, EVERY, draw, define));

  it("sort works within each group", () => {
    checkWindow(
      "sort",
      ORDERED,
      (dice) => ({ descending: dice.flip(), nullsLast: true }),
      (values, { descending }) => sorted(values, descending ? -1 : 1),
    );
  });

  function modes(values: Scalar[]): Scalar[] {
    const keys = values.map(keyOf);
    const counts = keys.map((key) => keys.filter((other) => other === key).length);
    const most = Math.max(...counts);
    return values.filter((_, at) => counts[at] === most && keys.indexOf(keys[at]) === at);
  }

  const sized = (dice) => ({ n: dice.pick([0, 1, 3, -2, -400, 2 ** 40]), k: dice.pick([0, 1, 4, 400]) });

  it.each([
    ["mode", none, modes],
    ["head", sized, (values, { n }) => values.slice(0, n)],
    ["tail", sized, (values, { n }) => (n === 0 ? [] : values.slice(-n))],
    [
      "slice",
      (dice) => ({ offset: dice.pick([0, 2, -3, -30]), length: dice.pick([null, 0, 2, 28]) }),
      (values, { offset, length }) => {
        const start = offset < 0 ? values.length + offset : offset;
        return values.filter((_, at) => at >= start && at < start + (length ?? Infinity));
      },
    ],
    ["topK", sized, (values, { k }) => sorted(values, -1).slice(0, k)],
    ["bottomK", sized, (values, { k }) => sorted(values, 1).slice(0, k)],
  ])("%s keeps rows of each group", (op, draw, define) => {
    forSamples(
      ORDERED,
      ({ column, values }, dice) => {
        const [groups, options] = [sampleGroups(dice, values.length), draw(dice)];
        const result = runKernelOf(op, column, groups, options, column.dtype);
        const keys = (parts: Scalar[][]) => parts.map((part) => part.map(keyOf).join());
        expect(result.groups.length).toBe(result.column.length);
        expect(keys(valuesByGroup(valuesOf(result.column), result.groups))).toEqual(
          keys(valuesByGroup(values, groups).map((own) => define(own, options))),
        );
      },
      FEW,
    );
  });
});
