import { describe, expect, it } from "vitest";
import type { BoolColumn } from "../../src/columns/column.js";
import { concatColumns } from "../../src/columns/concat.js";
import { repeatScalar } from "../../src/columns/repeat.js";
import { scratchFloats, scratchInts, withScratch } from "../../src/columns/scratch.js";
import { sliceColumn } from "../../src/columns/slice.js";
import { take, takeOrNull } from "../../src/columns/take.js";
import { rowsWhere } from "../support/engine-calls.js";
import { expectSame, range } from "./reference.js";
import { BOOLS, EVERY, forSamples, sample, valuesOf } from "./samples.js";

describe("moving rows", () => {
  it("takes rows in any order, and null for -1", () => {
    forSamples(EVERY, ({ column, values }, dice) => {
      const rows = range(dice.pick([0, 7, values.length])).map(() => dice.below(values.length + 1) - 1);
      const found = rows.filter((row) => row >= 0);
      expectSame(
        valuesOf(takeOrNull(column, Int32Array.from(rows))),
        rows.map((row) => values[row] ?? null),
      );
      expectSame(
        valuesOf(take(column, Int32Array.from(found))),
        found.map((row) => values[row]),
      );
      expect(take(column, Int32Array.from(range(values.length)))).toBe(column);
    });
  });

  it("slices and repeats", () => {
    forSamples(EVERY, ({ column, values }, dice) => {
      const [start, end] = [dice.below(values.length + 1), dice.below(values.length + 1)].sort(
        (a, b) => a - b,
      );
      expectSame(valuesOf(sliceColumn(column, start, end)), values.slice(start, end));
      const value = values[0] ?? null;
      expectSame(
        valuesOf(repeatScalar(column.dtype, value, end)),
        range(end).map(() => value),
      );
    });
  });

  it("concatenates columns of different widths and dictionaries", () => {
    forSamples(EVERY, (first, dice, [dtype]) => {
      const kinds = Object.values(EVERY).filter(([other]) => other === dtype);
      const others = range(dice.below(3)).map(() => sample(dice, dice.pick(kinds), dice.pick([0, 1, 30])));
      const parts = [first, ...others, first];
      expectSame(
        valuesOf(concatColumns(parts.map(({ column }) => column))),
        parts.flatMap(({ values }) => values),
      );
    });
  });

  it("finds the true rows, at any alignment", () => {
    forSamples(
      BOOLS,
      ({ column, values }) => {
        expectSame(
          rowsWhere(column as BoolColumn),
          range(values.length).filter((row) => values[row] === true),
        );
      },
      { runs: 200 },
    );
  });
});

describe("scratch memory", () => {
  const length = 123_457;

  it("is never lent twice at once, and is lent again afterwards", () => {
    withScratch(() => {
      const held = scratchInts(length);
      const returned = withScratch(() => scratchInts(length).buffer);
      expect(returned).not.toBe(held.buffer);
      expect(scratchInts(length).buffer).toBe(returned);
    });
  });

  it("is not taken back from outside a scope, even after a failure", () => {
    expect(() => withScratch(() => expect.fail("stop"))).toThrow("stop");
    const kept = scratchFloats(length);
    expect(withScratch(() => scratchFloats(length).buffer)).not.toBe(kept.buffer);
  });
});
