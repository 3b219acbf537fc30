import { between, corners, magnitude } from "../../core/bounds.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import { exactly, type IntegerOp, type IntTemplate } from "./integer-op.js";

// What integers, decimals and durations all do alike. Integers have no -0: `0 - a` and `… + 0` keep it out of doubles.

/** An operator that is written alike at every width, but for the templates that `overrides` gives. */
function operator(
  overflow: string,
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
  template: (...operands: Code[]) => Code,
  overrides: Partial<IntegerOp>,
): IntegerOp {
  const plain: IntTemplate = (operands) => template(...operands);
  return {
    overflow,
    evaluate: exactly(overflow, narrow, wide),
    int32: (operands) => js.int32(template(...operands)),
    double: plain,
    bigint: plain,
    ...overrides,
  };
}

export const ADD = operator(
  "{} + {} overflows i64",
  (a, b) => a + b,
  (a, b) => a + b,
  js.add,
  {
    bounds: ([a, b]) => between(a.min + b.min, a.max + b.max),
  },
);

export const SUBTRACT = operator(
  "{} - {} overflows i64",
  (a, b) => a - b,
  (a, b) => a - b,
  js.sub,
  {
    bounds: ([a, b]) => between(a.min - b.max, a.max - b.min),
  },
);

export const MULTIPLY = operator(
  "{} * {} overflows i64",
  (a, b) => a * b,
  (a, b) => a * b,
  js.mul,
  {
    bounds: ([a, b]) => corners(a, b, (x, y) => x * y),
    int32: ([a, b]) => js.math("imul", a, b),
    double: ([a, b]) => js.add(js.mul(a, b), 0),
  },
);

export const NEGATE = operator(
  "the negative of {} overflows i64",
  (a) => -a,
  (a) => -a,
  js.neg,
  {
    bounds: ([a]) => between(0 - a.max, 0 - a.min),
    int32: ([a]) => js.int32(js.sub(0, a)),
    double: ([a]) => js.sub(0, a),
    bigint: ([a]) => js.sub(0n, a),
  },
);

export const ABSOLUTE = operator(
  "the absolute value of {} overflows i64",
  Math.abs,
  (a) => (a < 0n ? -a : a),
  (a) => js.math("abs", a),
  {
    bounds: ([a]) => between(Math.max(0, a.min, -a.max), magnitude(a)),
    bigint: ([a]) => js.pick(js.lt(a, 0n), js.sub(0n, a), a),
  },
);
