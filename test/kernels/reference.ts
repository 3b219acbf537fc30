import { expect } from "vitest";
import type { Scalar } from "../../src/core/scalar.js";
import type { Groups } from "../../src/kernels/groups.js";

export const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** A text that two values share exactly when they are the same key. */
export function keyOf(value: Scalar): string {
  if (value instanceof Map) return `{${[...value.values()].map(keyOf).join()}}`;
  if (typeof value === "string") return JSON.stringify(value);
  return String(Number.isInteger(value) ? BigInt(value as number) : value);
}

/** Orders two values that are not null. UTF-8 bytes order as code points do. */
export function compare(a: Scalar, b: Scalar): number {
  if (typeof a === "string") return Buffer.compare(Buffer.from(a), Buffer.from(b as string));
  if (Number.isNaN(a) || Number.isNaN(b)) return +Number.isNaN(a) - +Number.isNaN(b);
  return a! < b! ? -1 : a! > b! ? 1 : 0;
}

export function rowsByGroup({ ids, count, length }: Groups): number[][] {
  const rows = range(count).map((): number[] => []);
  for (const row of range(length)) rows[ids?.[row] ?? 0].push(row);
  return rows;
}

export function valuesByGroup(values: readonly Scalar[], groups: Groups): Scalar[][] {
  return rowsByGroup(groups).map((rows) => rows.map((row) => values[row]));
}

export const present = (values: readonly Scalar[]): Scalar[] => values.filter((value) => value !== null);

export const exactSum = (values: readonly Scalar[]): bigint =>
  present(values).reduce((sum: bigint, value) => sum + BigInt(value as number), 0n);

/** The sum, rounded once. It is exact for floats that have no bits below 2^-200. */
export function floatSum(values: readonly Scalar[]): number {
  const floats = present(values) as number[];
  const special = floats.filter((value) => !Number.isFinite(value));
  if (special.length > 0) return special.reduce((a, b) => a + b);
  return Number(exactSum(floats.map((value) => Math.round(value * 2 ** 200)))) / 2 ** 200;
}

/** Expects the same values, where -0 equals 0. */
export function expectSame(actual: ArrayLike<Scalar>, expected: readonly Scalar[]): void {
  expectEach(Array.from(actual), expected, (a, b) => a === b || keyOf(a) === keyOf(b));
}

/** Expects the same floats, to within `relative` of their size or `absolute`. */
export function expectClose(
  actual: Scalar[],
  expected: readonly Scalar[],
  relative = 1e-14,
  absolute = 1e-12,
): void {
  expectEach(actual, expected, (a, b) =>
    typeof a === "number" && typeof b === "number" && Number.isFinite(b)
      ? Math.abs(a - b) <= Math.max(relative * Math.abs(b), absolute)
      : Object.is(a, b),
  );
}

function expectEach(
  actual: Scalar[],
  expected: readonly Scalar[],
  agree: (a: Scalar, b: Scalar) => boolean,
): void {
  expect(actual.length).toBe(expected.length);
  const row = actual.findIndex((value, i) => !agree(value, expected[i]));
  if (row >= 0) expect.fail(`row ${row} is ${keyOf(actual[row])}, not ${keyOf(expected[row])}`);
}
