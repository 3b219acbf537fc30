import { describe, expect, it } from "vitest";
import { columnFromScalars } from "../../src/columns/build.js";
import { firstRows, lastRows } from "../../src/kernels/group-rows.js";
import { tally } from "../../src/kernels/groups.js";
import type { JoinHow } from "../../src/kernels/join-rows.js";
import { groupByCode, groupRows, joinRows } from "../support/engine-calls.js";
import { expectSame, keyOf, range, rowsByGroup } from "./reference.js";
import { type Dice, EVERY, forSamples, NUMBERS, type Sample, sample, sampleGroups } from "./samples.js";

const rowKey = (keys: readonly Sample[], row: number) => keys.map(({ values }) => keyOf(values[row])).join();
const columnsOf = (keys: readonly Sample[]) => keys.map(({ column }) => column);

function numbered(keys: readonly string[]): number[] {
  const ids = new Map<string, number>();
  return keys.map((key) => ids.get(key) ?? ids.set(key, ids.size).size - 1);
}

describe("groupRows", () => {
  it("numbers one key by first appearance", () => {
    forSamples(
      EVERY,
      ({ column, values }) => {
        const groups = groupRows([column], values.length);
        const expected = numbered(values.map(keyOf));
        expectSame(groups.ids!, expected);
        expect(groups.count).toBe(new Set(expected).size);
      },
      { large: 9000 },
    );
  });

  it("numbers several keys, within other groups", () => {
    forSamples(EVERY, (first, dice) => {
      const { length } = first.values;
      const keys = [
        first,
        ...range(1 + dice.below(3)).map(() => sample(dice, dice.pick(Object.values(EVERY)), length)),
      ];
      const within = sampleGroups(dice, length);
      const expected = numbered(range(length).map((row) => `${within.ids?.[row]} ${rowKey(keys, row)}`));
      expectSame(groupRows(columnsOf(keys), length, within).ids!, expected);
    });
  });

  it.each([2 ** 16 - 1, 2 ** 16, 2 ** 16 + 1])("keeps apart the corners of 65,536 by %i keys", (span) => {
    const majors = columnFromScalars("i64", [0, 0, 65_535, 65_535, 65_535, 0]);
    const minors = columnFromScalars("i64", [0, span - 1, 0, span - 1, 1, 0]);
    expectSame(groupRows([majors, minors], 6).ids!, [0, 1, 2, 3, 4, 0]);
  });

  it("tells apart wide integers whose bits are those of 0, -0 and NaN as floats", () => {
    const keys = range(3000).map((row) => [0, -(2n ** 63n), -1, -2, row][row % 5]);
    expectSame(groupRows([columnFromScalars("i64", keys)], keys.length).ids!, numbered(keys.map(keyOf)));
  });

  it("leaves codes that part the rows in the same way, and tallies them in order", () => {
    forSamples(
      EVERY,
      ({ column, values }) => {
        const groups = groupByCode([column]);
        const ids = [...groups.ids!];
        const expected = numbered(values.map(keyOf));
        expect(ids.filter((id) => id < 0 || id >= groups.count)).toEqual([]);
        expectSame(numbered(ids.map(String)), expected);
        const members = rowsByGroup({
          ids: Int32Array.from(expected),
          count: new Set(expected).size,
          length: ids.length,
        });
        const { firsts, sizes } = tally(groups);
        expectSame(
          firsts,
          members.map(([first]) => first),
        );
        expectSame(
          firsts.map((row) => sizes[ids[row]]),
          members.map((rows) => rows.length),
        );
      },
      { runs: 12, large: 2051 },
    );
  });

  // Integers from 0 up to the width of their range are their own codes, and any others are shifted.
  it.each([-1, 0, 3, 4, 2 ** 31 - 3])("groups three integers from %i", (least) => {
    const column = columnFromScalars("i64", [least + 2, least, null, least + 2, least + 1, null]);
    expectSame(groupRows([column], 6).ids!, [0, 1, 2, 0, 3, 2]);
  });

  it("finds each group's first and last row", () => {
    forSamples({ dense: EVERY.dense }, ({ values }, dice) => {
      const groups = sampleGroups(dice, values.length);
      expectSame(
        firstRows(groups),
        rowsByGroup(groups).map((rows) => rows[0] ?? -1),
      );
      expectSame(
        lastRows(groups),
        rowsByGroup(groups).map((rows) => rows.at(-1) ?? -1),
      );
    });
  });
});

describe("joinRows", () => {
  const HOWS: JoinHow[] = ["inner", "left", "right", "full", "semi", "anti", "cross"];

  function nestedLoops(how: JoinHow, left: Sample[], right: Sample[]): number[][] {
    const keysOf = (keys: Sample[]) =>
      keys[0].values.map((_, row) =>
        keys.some(({ values }) => values[row] === null) ? null : rowKey(keys, row),
      );
    const [lefts, rights] = [keysOf(left), keysOf(right)];
    const pairs = lefts.flatMap((key, row) => {
      const matches = range(rights.length).filter(
        (other) => how === "cross" || (key !== null && key === rights[other]),
      );
      if (how === "semi" || how === "anti") return matches.length > 0 === (how === "semi") ? [[row]] : [];
      if (matches.length === 0 && (how === "left" || how === "full")) return [[row, -1]];
      return matches.map((other) => [row, other]);
    });
    if (how !== "right" && how !== "full") return pairs;
    const matched = new Set(pairs.map(([, other]) => other));
    return [...pairs, ...range(rights.length).flatMap((other) => (matched.has(other) ? [] : [[-1, other]]))];
  }

  function check(left: Sample[], right: Sample[], dice: Dice, how = dice.pick(HOWS)): void {
    const expected = nestedLoops(how, left, right);
    const sizes: number[] = [];
    const [leftHeight, rightHeight] = [left[0].values.length, right[0].values.length];
    const rows = joinRows(how, columnsOf(left), columnsOf(right), leftHeight, rightHeight, (size) =>
      sizes.push(size),
    );
    expect(sizes).toEqual([expected.length]);
    expectSame(
      rows.left,
      expected.map(([row]) => row),
    );
    expectSame(
      rows.right,
      expected.flatMap((pair) => pair.slice(1)),
    );
  }

  const HEIGHTS = [0, 1, 3, 40];

  it("pairs rows as nested loops do, on one key or two", () => {
    forSamples(
      EVERY,
      (first, dice, kind) => {
        const height = dice.pick(HEIGHTS);
        const more = dice.flip() ? [] : [dice.pick(Object.values(EVERY))];
        const left = [first, ...more.map((other) => sample(dice, other, first.values.length))];
        check(
          left,
          [kind, ...more].map((other) => sample(dice, other, height)),
          dice,
        );
      },
      { runs: 50 },
    );
  });

  it("pairs thousands of hashed keys, unique on the right or not", () => {
    forSamples(
      { sparse: NUMBERS.sparse, patterned: NUMBERS.patterned },
      (left, dice, kind) => {
        const right = sample(dice, kind, 1500);
        const unique = [...new Set(right.values)];
        check([left], [right], dice, "full");
        check([left], [{ column: columnFromScalars("i64", unique), values: unique }], dice, "inner");
      },
      { runs: 3, large: 1500 },
    );
  });

  it.each([
    ["dense from zero", (key: number) => key],
    ["dense around zero", (key: number) => key - 70],
    ["dense, with gaps, at the end of 32 bits", (key: number) => 2 ** 31 - 1 - key * 19],
    ["spread over 32 bits", (key: number) => (key - 100) * 20_000_003],
    ["spread past 32 bits", (key: number) => key * 2 ** 40],
  ])("pairs keys that are %s, whichever side is larger or in order", (_, spread) => {
    forSamples(
      { any: NUMBERS.whole },
      (_sample, dice) => {
        const [inOrder, repeats] = [dice.flip(), dice.flip()];
        function side(): Sample[] {
          const drawn = range(dice.pick([2, 30, 150])).map(() => dice.pick(range(200)));
          const keys = (repeats ? drawn : [...new Set(drawn)]).map(spread);
          const nulls = dice.pick([0, 0, 4]);
          if (inOrder) keys.sort((a, b) => a - b);
          const values = keys.map((key, row) => (row % nulls === 1 ? null : key));
          return [{ column: columnFromScalars("i64", values), values }];
        }
        check(side(), side(), dice);
      },
      { runs: 40 },
    );
  });

  it("compares u32, i64 and f64 keys exactly", () => {
    forSamples(
      NUMBERS,
      (left, dice) => {
        const kind = dice.flip() ? NUMBERS.whole : dice.pick(Object.values(NUMBERS));
        const sides = [[left], [sample(dice, kind, dice.pick(HEIGHTS))]];
        if (dice.flip()) sides.reverse();
        check(sides[0], sides[1], dice);
      },
      { runs: 50 },
    );
  });

  it.each(["inner", "full", "cross"] as const)(
    "reports the size of a huge %s join before it allocates",
    (how) => {
      const keys = [columnFromScalars("i64", range(200_000).fill(7))];
      const refuse = (size: number) => expect.fail(`${size} rows`);
      expect(() => joinRows(how, keys, keys, 200_000, 200_000, refuse)).toThrow("40000000000 rows");
    },
  );
});
