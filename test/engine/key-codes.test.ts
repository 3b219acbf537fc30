import { col, len, schema, when } from "typeframe";
import { describe, expect, it } from "vitest";
import { ENGINES, outcomeOf, withEngine } from "../support/engines.js";

// With four rows or more for each possible key, the keys' codes serve as groups, and those of 1 and 3 are empty.
const KEYS = [4, 0, 2];

function frameOf(height: number) {
  const rows = Array.from({ length: height }, (_, row) => ({ k: KEYS[row % 3], x: row }));
  const members = (key: number): number[] => rows.filter(({ k }) => k === key).map(({ x }) => x);
  return { rows, members, df: schema({ k: "i64", x: "i64" }).fromRows(rows) };
}

const x = col("x");
const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

describe.each(ENGINES)("groups by code (%s)", (engine) => {
  describe.each([19, 20, 43])("in %i rows", (height) => {
    const { rows, members, df } = frameOf(height);
    const byKey = df.groupBy("k");

    it("come by first appearance, without the empty ones", () => {
      const outputs = {
        n: len(),
        sum: x.sum(),
        mean: x.mean(),
        first: x.first(),
        max: x.max(),
        kinds: x.nUnique(),
      };
      const expected = KEYS.map((k) => {
        const own = members(k);
        const [n, sum] = [own.length, total(own)];
        return { k, n, sum, mean: sum / n, first: own[0], max: own.at(-1), kinds: n };
      });
      expect(withEngine(engine, () => byKey.agg(outputs)).toRows()).toEqual(expected);
    });

    it("serve windows", () => {
      const outputs = { above: x.sub(x.min().over("k")), before: x.shift().over("k") };
      expect(withEngine(engine, () => df.select(outputs)).toRows()).toEqual(
        rows.map(({ k, x }) => ({ above: x - members(k)[0], before: x < 3 ? null : x - 3 })),
      );
    });

    it("raise the failure of the first group to appear, and none of an empty one", () => {
      const failsIfEmpty = x.min().cast("str").fillNull("none").cast("i64");
      expect(withEngine(engine, () => byKey.agg({ min: failsIfEmpty })).toColumns().min).toEqual([0, 1, 2]);
      const failsLater = when(x.min().gt(0)).then(x.min().neg()).otherwise(0).cast("u32");
      expect(outcomeOf(() => withEngine(engine, () => byKey.agg({ failsLater })))).toMatchObject({
        error: { row: 1, value: -1 },
      });
    });

    it("never show an empty group to a user's function, nor compare lengths in one", () => {
      const seen: number[] = [];
      const noted = len().map((size: number) => seen.push(size), "i64");
      withEngine(engine, () => [byKey.agg({ noted }), df.select({ noted: noted.over("k") })]);
      const sizes = KEYS.map((k) => members(k).length);
      expect(seen).toEqual([...sizes, ...sizes]);
      const paired = col("k").unique().add(x.first().unique()).sum();
      expect(withEngine(engine, () => byKey.agg({ paired })).toColumns().paired).toEqual([4, 1, 4]);
    });
  });
});
