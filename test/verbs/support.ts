import { configure, type DynamicFrame, enumOf, schema, structOf } from "typeframe";
import { afterAll, beforeAll, describe } from "vitest";
import { ENGINES } from "../support/engines.js";

export { ENGINES };

/** Declares a suite once for each engine. */
export function onBothEngines(declare: () => void): void {
  describe.each(ENGINES)("%s", (engine) => {
    beforeAll(() => configure({ engine }));
    afterAll(() => configure({ engine: "compiled" }));
    declare();
  });
}

/** What `action` throws. */
export function thrownBy(action: () => unknown): Error {
  try {
    action();
  } catch (error) {
    return error as Error;
  }
  throw new Error("expected an error");
}

/** Gives a whole number from 0 up to its argument. */
export type Random = (below: number) => number;

export function seededRandom(seed: number): Random {
  let state = seed;
  return (below) => (state = (state * 48_271) % 2_147_483_647) % below;
}

/** Values that are easily confused, for a key of each dtype. */
const KEYS = {
  i64: { dtype: "i64?", values: [0, -1, 7, 2 ** 31, 2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 63n)] },
  small: { dtype: "i64?", values: [0, 1, 2, 3, -1] },
  u32: { dtype: "u32?", values: [0, 1, 7, 2 ** 31, 2 ** 32 - 1] },
  f64: { dtype: "f64?", values: [0, -0, 7, 0.1 + 0.2, 0.3, NaN, Infinity, -Infinity, -2.5] },
  str: { dtype: "str?", values: ["", "a", "A", "null", "é", "\uffee", "😀", "a b"] },
  bool: { dtype: "bool?", values: [true, false] },
  date: { dtype: "date?", values: ["1969-12-31", "1970-01-01", "2024-02-29", "0001-01-01"] },
  datetime: {
    dtype: "datetime?",
    values: ["1969-12-31T23:59:59.999", "1970-01-01", "2024-02-29", "2024-02-29T00:00:00.001", "9999-12-31"],
  },
  enum: { dtype: enumOf("low", "mid", "high").nullable(), values: ["high", "low", "mid"] },
  struct: {
    dtype: structOf({ n: "i64", s: "str" }).nullable(),
    values: [
      { n: 1, s: "a" },
      { n: 1, s: "b" },
      { n: 2, s: "a" },
    ],
  },
} as const;

export const KEY_NAMES = Object.keys(KEYS);

/** A column of each dtype, with nulls and repeats, and `id`, the row's position. */
export function everyDtype(height: number, seed: number): DynamicFrame {
  const random = seededRandom(seed);
  const entries = Object.entries(KEYS);
  const columns = entries.map(([name, { values }]) => [
    name,
    Array.from({ length: height }, () => values[random(values.length + 1)] ?? null),
  ]);
  const dtypes = Object.fromEntries(entries.map(([name, { dtype }]) => [name, dtype]));
  return schema({ id: "i64", ...dtypes }).fromColumns({
    id: Array.from({ length: height }, (_, row) => row),
    ...Object.fromEntries(columns),
  });
}
