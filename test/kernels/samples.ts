import fc from "fast-check";
import { expect } from "vitest";
import { columnFromScalars } from "../../src/columns/build.js";
import { type Column, intArrayFor, intColumn, textColumn } from "../../src/columns/column.js";
import { withValidity } from "../../src/columns/derive.js";
import { scalarReader } from "../../src/columns/read.js";
import { scratchInts, withScratch } from "../../src/columns/scratch.js";
import { sliceColumn } from "../../src/columns/slice.js";
import { type BaseDtype, enumOf, structOf } from "../../src/core/dtype.js";
import { I64_MAX, I64_MIN, type Scalar, toInteger } from "../../src/core/scalar.js";
import { type Groups, oneGroup } from "../../src/kernels/groups.js";

/** A column and the values that it was built from. */
export interface Sample {
  readonly column: Column;
  readonly values: Scalar[];
}

export class Dice {
  constructor(private state: number) {}

  /** A float from 0 up to 1. */
  unit(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.unit() * limit);
  }

  flip(): boolean {
    return this.unit() < 0.5;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

const SAFE = Number.MAX_SAFE_INTEGER;
const ODD_NAN = new Float64Array(new BigInt64Array([-2n]).buffer)[0];
const UNITS = ["", "a", "b", "\0", "\xfe", "\xff", "é", "\ud7ff", "\ue000", "\uffff", "😀", "\u{10ffff}"];

type Kind = readonly [dtype: BaseDtype, draw: (dice: Dice) => Scalar];

const oneOf =
  (...choices: Scalar[]) =>
  (dice: Dice) =>
    dice.pick(choices);

/** Each reaches a path of its own, or lies on one side of the edge between two. */
export const INTEGERS = {
  dense: ["i64", (dice) => dice.below(20) - 10],
  sparse: ["i64", (dice) => dice.below(5000) * 400_009 - 1e9],
  patterned: ["i64", (dice) => dice.below(5000) * 2 ** 32],
  almostWord: ["i64", oneOf(-(2 ** 31), -1, 0, 2 ** 31 - 2)],
  fullWord: ["i64", oneOf(-(2 ** 31), -1, 0, 2 ** 31 - 1)],
  offset: ["i64", (dice) => 2 ** 40 + dice.below(50)],
  unsigned: ["u32", oneOf(1, 2, 2 ** 31, 2 ** 32 - 1)],
  safe: ["i64", oneOf(-SAFE, 1 - SAFE, -1, 0, 2 ** 32, SAFE - 1, SAFE)],
  wide: ["i64", (dice) => toInteger(BigInt(dice.below(9) - 4) * 2n ** 52n + BigInt(dice.below(5) - 2))],
  extreme: ["i64", oneOf(I64_MIN, I64_MIN + 1n, -1, 0, 1, 2n ** 53n, I64_MAX - 1n, I64_MAX)],
} satisfies Record<string, Kind>;

export const FLOATS = {
  uniform: ["f64", (dice) => dice.unit() * 200 - 100],
  close: ["f64", (dice) => 1 + dice.below(64) * Number.EPSILON],
  special: ["f64", oneOf(NaN, ODD_NAN, Infinity, -Infinity, 0, -0, 5e-324, -5e-324, 1.5, -1.5, 2, 3)],
  whole: ["f64", oneOf(-0, 1, 0.5, -1, NaN, 2 ** 31, 2 ** 32, SAFE, 2 ** 53, 2 ** 63, -(2 ** 63), Infinity)],
} satisfies Record<string, Kind>;

export const NUMBERS = { ...INTEGERS, ...FLOATS };
export const BOOLS = { bool: ["bool", (dice) => dice.flip()] } satisfies Record<string, Kind>;

export const ORDERED = {
  ...NUMBERS,
  ...BOOLS,
  words: ["str", oneOf("", "a", "ab", "abcd", "abcde", "abcd\0", "b")],
  prefixed: ["str", (dice) => `a long shared prefix ${dice.below(3000)}`],
  unicode: ["str", (dice) => dice.pick(UNITS) + dice.pick(UNITS) + dice.pick(UNITS)],
  enum: [enumOf("S", "M", "L"), (dice) => dice.below(3)],
  date: ["date", (dice) => dice.below(40_000) - 20_000],
  datetime: ["datetime", (dice) => 1.7e15 + dice.below(300) * 86_400_000_001],
} satisfies Record<string, Kind>;

export const EVERY = {
  ...ORDERED,
  struct: [
    structOf({ x: "f64?", inner: structOf({ s: "str?" }).nullable() }),
    (dice) =>
      new Map<string, Scalar>([
        ["x", dice.pick([null, 1, NaN, 0, -0])],
        ["inner", dice.flip() ? null : new Map([["s", dice.pick([null, "a", "b"])]])],
      ]),
  ],
} satisfies Record<string, Kind>;

/** Null rows keep a value underneath, arrays start at an offset, and bounds and dictionaries are often loose. */
export function sample(dice: Dice, [dtype, draw]: Kind, length: number): Sample {
  const skipped = dice.pick([0, 1, 3, 3 * length + 70]);
  const nullRate = dice.pick([0, 0, 0.02, 0.3, 0.3, 1]);
  const hidden = Array.from({ length: skipped + length }, () => draw(dice));
  const validity = Uint8Array.from(hidden, () => +(dice.unit() >= nullRate));
  const whole = withValidity(
    columnFromScalars(dtype, hidden),
    nullRate === 0 && dice.flip() ? null : validity,
  );
  const column = loosened(dice, sliceColumn(whole, skipped, hidden.length));
  return { column, values: hidden.map((value, row) => (validity[row] ? value : null)).slice(skipped) };
}

function loosened(dice: Dice, column: Column): Column {
  if (column.storage === "text" && dice.flip()) {
    const { dictionary, values, validity } = column;
    const codes = values.map((code) => code + dice.below(2) * dictionary.length);
    return textColumn(codes, validity, [...dictionary, ...dictionary], false);
  }
  if (column.storage !== "int") return column;
  const { dtype, values, validity, min, max } = column;
  if (values instanceof BigInt64Array) return column;
  validity?.forEach((valid, row) => valid || (values[row] = dice.pick([2 ** 31 - 1, -(2 ** 31), 7])));
  if (dtype !== "i64" || dice.below(6) > 0) return column;
  return dice.flip()
    ? intColumn(dtype, Float64Array.from(values), validity, min, Math.max(max, 2 ** 45))
    : intColumn(dtype, BigInt64Array.from(Array.from(values, BigInt)), validity, -(2 ** 60), max);
}

/** One group, a few or many, some of them empty. */
export function sampleGroups(dice: Dice, length: number): Groups {
  const count = dice.pick([0, 1, 3, 8, length + 1]);
  if (count === 0) return oneGroup(length);
  return { ids: Int32Array.from({ length }, () => dice.below(count) & ~4), count, length };
}

const LENGTHS = [0, 1, 2, 5, 24, 25, 60, 300];

/** Checks a property on seeded samples of each kind. With `large`, one sample of each has that many rows. */
export function forSamples(
  kinds: Record<string, Kind>,
  check: (sample: Sample, dice: Dice, kind: Kind) => void,
  { runs = 24, large = 0 } = {},
): void {
  Object.entries(kinds).forEach(([name, kind], index) => {
    const property = fc.property(
      fc.constant(name),
      fc.integer(),
      fc.constantFrom(...LENGTHS),
      (_, seed, length) => {
        const dice = new Dice(seed);
        check(sample(dice, kind, length), dice, kind);
      },
    );
    const examples: [string, number, number][] = large > 0 ? [[name, index, large]] : [];
    fc.assert(property, { seed: index, numRuns: runs, examples, endOnFailure: true, unbiased: true });
  });
}

/** Reads a column back, checking on the way that it keeps the promises of the layout. */
export function valuesOf(column: Column): Scalar[] {
  // A column that kept scratch memory is spoiled by this.
  withScratch(() => scratchInts(8192).fill(-7));
  const read = scalarReader(column);
  const values = Array.from({ length: column.length }, (_, row) => read(row));
  if (column.validity !== null) expect(column.validity.length).toBe(column.length);
  if (column.storage === "text") {
    expect(column.values.every((code) => code >= 0 && code < column.dictionary.length)).toBe(true);
    if (column.distinct) expect(new Set(column.dictionary).size).toBe(column.dictionary.length);
  }
  if (column.storage === "int") {
    expect(column.values).toBeInstanceOf(intArrayFor(column.min, column.max));
    const fits = (value: number) => value >= column.min && value <= column.max && !Object.is(value, -0);
    expect(values.filter((value) => value !== null && !fits(value as number))).toEqual([]);
  }
  return values;
}
