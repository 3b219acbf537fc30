import type { Implementation, Implementations } from "./define.js";
import { isEqual, isLess, type Ordered } from "./helpers/compare.js";
import { emitAll, kleeneAnd } from "./kleene.js";
import { membership } from "./membership.js";
import { emitEqual, emitGreater, emitLess } from "./order.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { isPresent, plainValue, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

interface Relation {
  readonly evaluate: (a: Ordered, b: Ordered) => boolean;
  readonly emit: (w: Writer, operands: readonly Value[]) => Code;
}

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

const EQUAL_OR_BOTH_NULL = {
  sees: "nulls",
  evaluate: isEqual,
  emit(w, [a, b]) {
    const equal = emitEqual(w, a, b);
    if (a.valid === null && b.valid === null) return equal;
    const [hasA, hasB] = [isPresent(a), isPresent(b)];
    return js.or(js.and(hasA, hasB, equal), js.not(js.or(hasA, hasB)));
  },
} satisfies Implementation;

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

const RANGES = {
  both: range(AT_MOST, AT_MOST),
  left: range(AT_MOST, LESS),
  right: range(LESS, AT_MOST),
  none: range(LESS, LESS),
};

export const comparison = {
  eq: EQUAL,
  ne: negated(EQUAL),
  gt: GREATER,
  ge: negated(LESS),
  lt: LESS,
  le: AT_MOST,
  eqMissing: EQUAL_OR_BOTH_NULL,
  neMissing: negated(EQUAL_OR_BOTH_NULL),
  // The checker leaves `values` as scalars that compare with the operand, without nulls.
  isIn: membership,
  isBetween: ({ options }) => RANGES[options.closed],
} satisfies Implementations;
