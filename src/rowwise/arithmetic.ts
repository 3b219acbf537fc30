import { between, corners, magnitude } from "../core/bounds.js";
import type { KindsIn } from "../core/dtypes/families.js";
import { callsHelperUnguarded, inline } from "./common.js";
import { type Implementation, type Implementations, integers } from "./define.js";
import { powerOfFloat } from "./helpers/numbers.js";
import { FLOOR_DIVIDE, MODULO } from "./integers/division.js";
import { exactly, integerOp, type IntegerOp, type IntTemplate } from "./integers/integer-op.js";
import { POWER } from "./integers/power.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";

/** An operator that is written alike for floats and integers, but for the templates that `overrides` gives. */
function operator(
  overflow: string,
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
  template: (...operands: Code[]) => Code,
  overrides: Partial<IntegerOp>,
): { byKind: Record<KindsIn<"number">, Implementation> } {
  const plain: IntTemplate = (operands) => template(...operands);
  return {
    byKind: {
      f64: inline(narrow, template),
      ...integers(
        integerOp({
          overflow,
          evaluate: exactly(overflow, narrow, wide),
          int32: (operands) => js.int32(template(...operands)),
          double: plain,
          bigint: plain,
          ...overrides,
        }),
      ),
    },
  };
}

// Integers have no -0: `0 - a` and `… + 0` keep it out of doubles.
export const arithmetic = {
  add: {
    byKind: {
      str: inline((a: string, b: string) => a + b, js.add),
      ...operator(
        "{} + {} overflows i64",
        (a, b) => a + b,
        (a, b) => a + b,
        js.add,
        {
          bounds: ([a, b]) => between(a.min + b.min, a.max + b.max),
        },
      ).byKind,
    },
  },
  sub: operator(
    "{} - {} overflows i64",
    (a, b) => a - b,
    (a, b) => a - b,
    js.sub,
    {
      bounds: ([a, b]) => between(a.min - b.max, a.max - b.min),
    },
  ),
  mul: operator(
    "{} * {} overflows i64",
    (a, b) => a * b,
    (a, b) => a * b,
    js.mul,
    {
      bounds: ([a, b]) => corners(a, b, (x, y) => x * y),
      int32: ([a, b]) => js.math("imul", a, b),
      double: ([a, b]) => js.add(js.mul(a, b), 0),
    },
  ),
  div: {
    evaluate: (a: number | bigint, b: number | bigint) => Number(a) / Number(b),
    emit: (w, [a, b]) => js.div(w.convert(a, "float"), w.convert(b, "float")),
  },
  floorDiv: {
    byKind: {
      f64: inline(
        (a: number, b: number) => Math.floor(a / b),
        (a, b) => js.math("floor", js.div(a, b)),
      ),
      ...integers(FLOOR_DIVIDE),
    },
  },
  mod: {
    byKind: {
      f64: inline(
        (a: number, b: number) => a - b * Math.floor(a / b),
        (a, b) => js.sub(a, js.mul(b, js.math("floor", js.div(a, b)))),
      ),
      ...integers(MODULO),
    },
  },
  pow: {
    byKind: {
      f64: callsHelperUnguarded({ powerOfFloat }),
      ...integers(POWER),
    },
  },
  neg: operator(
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
  ),
  abs: operator(
    "the absolute value of {} overflows i64",
    Math.abs,
    (a) => (a < 0n ? -a : a),
    (a) => js.math("abs", a),
    {
      bounds: ([a]) => between(Math.max(0, a.min, -a.max), magnitude(a)),
      bigint: ([a]) => js.pick(js.lt(a, 0n), js.sub(0n, a), a),
    },
  ),
} satisfies Implementations;
