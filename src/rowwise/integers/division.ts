import { between, INT32, magnitude, quotientBounds } from "../../core/bounds.js";
import type { Integer } from "../../core/scalar.js";
import type { Implementation, Outcome } from "../define.js";
import { floorDivWide, modWide } from "../helpers/wide.js";
import type { Code } from "../template/code.js";
import * as js from "../template/js.js";
import type { IntForm } from "../template/value.js";
import type { Writer } from "../template/writer.js";
import { exactly, type IntegerOp, integerOp, type IntTemplate } from "./integer-op.js";

type Divide = (a: Code, b: Code, w: Writer) => Code;

interface Division extends Omit<IntegerOp, IntForm | "specialise" | "evaluate">, Record<IntForm, Divide> {
  readonly evaluate: (a: Integer, b: Integer) => Outcome;
  /** Shifts and masks, where they do the work of a division by a power of two. */
  readonly byPowerOfTwo: Partial<Record<IntForm, IntTemplate>>;
}

/** A zero divisor gives null. Where the bounds rule zero out, there is no test for it. */
function division(op: Division): Implementation {
  const variant = (mayBeZero: boolean): IntegerOp => {
    const avoidingZero =
      (divide: Divide, [zero, one]: readonly (number | bigint)[] = [0, 1]): IntTemplate =>
      ([a, b], w, [, divisor]) => {
        // The slot of a null may hold zero, whatever the bounds say.
        if (!mayBeZero && divisor.valid === null && divisor.failure === null) return divide(a, b, w);
        const isZero = w.bind(js.eq(b, zero));
        if (mayBeZero) w.nullUnless(js.not(isZero));
        return divide(a, w.bind(js.pick(isZero, one, b)), w);
      };
    return {
      ...op,
      evaluate: (a: Integer, b: Integer) => (b === 0 ? null : op.evaluate(a, b)),
      int32: avoidingZero(op.int32),
      double: avoidingZero(op.double),
      bigint: avoidingZero(op.bigint, [0n, 1n]),
    };
  };
  const byNonZero = integerOp(variant(false));
  const byPowerOfTwo = integerOp({ ...variant(false), ...op.byPowerOfTwo });
  return integerOp({
    ...variant(true),
    specialise([, { min, max }]) {
      const isPowerOfTwo = min === max && min > 0 && min <= INT32.max && (min & (min - 1)) === 0;
      return isPowerOfTwo ? byPowerOfTwo : min > 0 || max < 0 ? byNonZero : undefined;
    },
  });
}

const OVERFLOW = "{} // {} overflows i64";

/** For safe integers it is exact, and quicker than the integer instruction. */
const floorOfQuotient = (a: Code, b: Code): Code => js.math("floor", js.div(a, b));

export const FLOOR_DIVIDE = division({
  overflow: OVERFLOW,
  evaluate: exactly(OVERFLOW, (a, b) => Math.floor(a / b), floorDivWide),
  bounds: ([a, b]) => (b.min > 0 ? quotientBounds(a, b) : between(0 - magnitude(a), magnitude(a))),
  int32: (a, b) => js.int32(floorOfQuotient(a, b)),
  double: (a, b) => js.add(floorOfQuotient(a, b), 0),
  bigint: (a, b, w) => w.call({ floorDivWide }, a, b),
  byPowerOfTwo: { int32: ([a, b]) => js.shiftRight(a, js.sub(31, js.math("clz32", b))) },
});

export const MODULO = division({
  evaluate: exactly("", (a, b) => (a % b) + b * +((a % b) * b < 0), modWide),
  bounds: ([, b]) => between(Math.min(0, b.min + 1), Math.max(0, b.max - 1)),
  int32: (a, b) => js.int32(js.sub(a, js.math("imul", b, floorOfQuotient(a, b)))),
  double(a, b, w) {
    // A truncated quotient keeps the product within the dividend, and so exact.
    const remainder = w.bind(js.sub(a, js.mul(b, js.math("trunc", js.div(a, b)))));
    return js.add(remainder, js.mul(b, js.toNumber(js.lt(js.mul(remainder, b), 0))));
  },
  bigint: (a, b, w) => w.call({ modWide }, a, b),
  byPowerOfTwo: {
    int32: ([a, b]) => js.bitAnd(a, js.sub(b, 1)),
    double: ([a, b]) => js.bitAnd(a, js.sub(b, 1)),
    bigint: ([a, b]) => js.bitAnd(a, js.sub(b, 1n)),
  },
});
