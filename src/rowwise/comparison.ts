import { scaleOf } from "../core/dtype.js";
import type { Call } from "../ops/call.js";
import { aligned } from "./amounts/aligned.js";
import { type Implement, type Implementation, type Implementations, madeOnce } from "./define.js";
import { isEqual, isLess, type Ordered } from "./helpers/compare.js";
import { emitAll, kleeneAnd } from "./kleene.js";
import { membership } from "./membership.js";
import { emitEqual, emitGreater, emitLess, type Relation } from "./order.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { isPresent, plainValue, type Value } from "./template/value.js";

function negated(relation: Relation): Relation {
  const { evaluate, emit } = relation;
  return {
    ...relation,
    evaluate: (a, b) => !evaluate(a, b),
    emit: (w, operands) => js.not(emit(w, operands)),
  };
}

const EQUAL: Relation = { evaluate: isEqual, emit: (w, [a, b]) => emitEqual(w, a, b) };
const LESS: Relation = { evaluate: isLess, emit: (w, [a, b]) => emitLess(w, a, b) };
const GREATER: Relation = { evaluate: (a, b) => isLess(b, a), emit: (w, [a, b]) => emitGreater(w, a, b) };
const AT_MOST = negated(GREATER);

const EQUAL_OR_BOTH_NULL: Relation = {
  sees: "nulls",
  evaluate: isEqual,
  emit(w, [a, b]) {
    const equal = emitEqual(w, a, b);
    if (a.valid === null && b.valid === null) return equal;
    const [hasA, hasB] = [isPresent(a), isPresent(b)];
    return js.or(js.and(hasA, hasB, equal), js.not(js.or(hasA, hasB)));
  },
};

/** Two comparisons under Kleene's `and`: a value beyond one bound is outside, even if the other is null. */
function range(lower: Relation, upper: Relation): Implementation {
  return {
    sees: "nulls",
    evaluate(x: Ordered | null, low: Ordered | null, high: Ordered | null) {
      if (x === null) return null;
      return kleeneAnd(
        low === null ? null : lower.evaluate(low, x),
        high === null ? null : upper.evaluate(x, high),
      );
    },
    emit(w, [x, low, high]) {
      if (x.valid !== null) w.nullUnless(x.valid);
      const side = (test: Code, { valid }: Value): Value => ({ ...plainValue(w.bind(test), "bool"), valid });
      return emitAll(w, [side(lower.emit(w, [low, x]), low), side(upper.emit(w, [x, high]), high)]);
    },
  };
}

const ENDS = {
  both: [AT_MOST, AT_MOST],
  left: [AT_MOST, LESS],
  right: [LESS, AT_MOST],
  none: [LESS, LESS],
};

const rangeOf = madeOnce((closed: keyof typeof ENDS, lowShift: number, highShift: number) =>
  range(aligned(ENDS[closed][0], lowShift), aligned(ENDS[closed][1], highShift)),
);

/** How many more digits one operand has after its point than another. Only decimals have any. */
const shiftBetween = ({ args }: Call<unknown>, from: number, to: number): number =>
  scaleOf(args[to].dtype) - scaleOf(args[from].dtype);

function atAnyScales(relation: Relation): Implement {
  const shifted = madeOnce((shift: number) => aligned(relation, shift));
  return (call) => shifted(shiftBetween(call, 0, 1));
}

export const comparison = {
  eq: atAnyScales(EQUAL),
  ne: atAnyScales(negated(EQUAL)),
  gt: atAnyScales(GREATER),
  ge: atAnyScales(negated(LESS)),
  lt: atAnyScales(LESS),
  le: atAnyScales(AT_MOST),
  eqMissing: atAnyScales(EQUAL_OR_BOTH_NULL),
  neMissing: atAnyScales(negated(EQUAL_OR_BOTH_NULL)),
  // The checker leaves `values` as scalars that compare with the operand, without nulls.
  isIn: membership,
  isBetween: (call) => rangeOf(call.options.closed, shiftBetween(call, 1, 0), shiftBetween(call, 0, 2)),
} satisfies Implementations;
