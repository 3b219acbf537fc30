import { describe, expect, it } from "vitest";
import { textColumnFrom } from "../../src/columns/build.js";
import { type Column, floatColumn, intColumn, textColumn } from "../../src/columns/column.js";
import { fillWithPositions } from "../../src/columns/positions.js";
import { sliceColumn } from "../../src/columns/slice.js";
import { oneGroup } from "../../src/kernels/groups.js";
import { runKernelOf } from "../support/engine-calls.js";
import { range } from "./reference.js";
import { valuesOf } from "./samples.js";

const estimates = (column: Column, groups = oneGroup(column.length)) =>
  valuesOf(runKernelOf("approxNUnique", column, groups, {}, "u32")) as number[];

const positions = (length: number) => fillWithPositions(new Int32Array(length));
const integers = (length: number) => intColumn("i64", positions(length), null, 0, length);

/** Both sides of the end of sparse mode and of linear counting, and the stretch where the raw estimate is biased. */
const SIZES = [10, 30, 100, 1000, 4090, 4100, 11_000, 12_000, 20_000, 40_000, 80_000, 300_000, 1e6, 3e6, 1e7];

describe("approxNUnique", () => {
  it.each<[string, () => Column]>([
    ["consecutive integers", () => integers(1e7)],
    [
      "floats",
      () =>
        floatColumn(
          new Float64Array(positions(1e6)).map((i) => i / 8),
          null,
        ),
    ],
    [
      "integers that differ in their high word",
      () =>
        intColumn(
          "i64",
          new Float64Array(positions(1e6)).map((i) => i * 2 ** 32),
          null,
          0,
          2 ** 52,
        ),
    ],
    [
      "texts",
      () =>
        textColumn(
          positions(300_000),
          null,
          range(300_000).map((i) => `user-${i}`),
          true,
        ),
    ],
  ])("stays within 2.5% on %s", (_, build) => {
    const column = build();
    for (const size of SIZES.filter((size) => size <= column.length)) {
      const [estimate] = estimates(sliceColumn(column, 0, size));
      expect(Math.abs(estimate / size - 1), `at ${size}`).toBeLessThanOrEqual(0.025);
    }
  });

  it.each([5000, 12_000, 25_000, 50_000, 100_000])(
    "has no bias and the expected spread at %i values",
    (size) => {
      const count = 40;
      const ids = positions(size * count).map((row) => row / size);
      const errors = estimates(integers(ids.length), { ids, count, length: ids.length }).map(
        (n) => n / size - 1,
      );
      const standardError = 1.04 / Math.sqrt(16_384);
      const mean = (terms: number[]) => terms.reduce((a, b) => a + b) / count;
      expect(Math.abs(mean(errors))).toBeLessThan((3 * standardError) / Math.sqrt(count));
      expect(Math.sqrt(mean(errors.map((error) => error ** 2)))).toBeLessThan(1.3 * standardError);
    },
  );

  it("depends on the values alone, not on their width, order, repeats or dictionary", () => {
    const narrow = positions(50_000).map((i) => i - 25_000);
    const twice = Int32Array.from([...narrow, ...narrow].reverse());
    const expected = estimates(intColumn("i64", narrow, null, -25_000, 25_000));
    expect(expected).not.toEqual([50_000]);
    expect(estimates(intColumn("i64", twice, null, -25_000, 25_000))).toEqual(expected);
    expect(estimates(intColumn("i64", twice, null, -25_000, 2 ** 30))).toEqual(expected);
    expect(estimates(intColumn("i64", new Float64Array(narrow), null, -25_000, 2 ** 40))).toEqual(expected);
    expect(
      estimates(intColumn("i64", BigInt64Array.from(Array.from(narrow, BigInt)), null, -25_000, 2 ** 60)),
    ).toEqual(expected);

    const texts = Array.from(twice, String);
    const oversized = textColumn(positions(texts.length), null, [...texts, "unused"], false);
    expect(estimates(oversized)).toEqual(estimates(textColumnFrom(texts, null)));
  });

  it("serves a million groups, which would need 16 GB with a sketch each", () => {
    const ids = positions(2e6).map((row) => row >> 1);
    const counts = estimates(integers(2e6), { ids, count: 1e6, length: 2e6 });
    expect(counts.filter((count) => count !== 2).length).toBeLessThan(3);
  });
});
