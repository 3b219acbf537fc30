import { type Implementation, rowwise } from "./define.js";
import { isEqual, isLess, type Ordered } from "./helpers/compare.js";
import { emitAll, kleeneAnd } from "./kleene.js";
import { membership } from "./membership.js";
import { emitEqual, emitLess } from "./order.js";
import { anything, ordered } from "./rule.js";
import { type Code, js } from "./template/code.js";
import { isPresent, plainValue, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

const ORDER = { operands: 2, returns: ordered("bool"), nulls: "any", verb: "compare", exact: true } as const;
const EQUALITY = { ...ORDER, returns: anything("bool"), enumAsText: true } as const;

interface Relation {
  readonly evaluate: (a: Ordered, b: Ordered) => boolean;
  readonly emit: (w: Writer, operands: readonly Value[]) => Code;
}

function negated(relation: Relation): Relation {
  const { evaluate, emit } = relation;
  return {
    ...relation,
    evaluate: (a, b) => !evaluate(a, b),
    emit: (w, operands) => js`${emit(w, operands)} ^ 1`,
  };
}

const EQUAL: Relation = { evaluate: isEqual, emit: (w, [a, b]) => emitEqual(w, a, b) };
const LESS: Relation = { evaluate: isLess, emit: (w, [a, b]) => emitLess(w, a, b) };
const GREATER: Relation = { evaluate: (a, b) => isLess(b, a), emit: (w, [a, b]) => emitLess(w, b, a) };
const AT_MOST = negated(GREATER);

const EQUAL_OR_BOTH_NULL = {
  sees: "nulls",
  evaluate: isEqual,
  emit(w, [a, b]) {
    const equal = emitEqual(w, a, b);
    if (a.valid === null && b.valid === null) return equal;
    const [hasA, hasB] = [isPresent(a), isPresent(b)];
    return js`((${equal} & ${hasA} & ${hasB}) | ((${hasA} | ${hasB}) ^ 1))`;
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

const RANGES: Readonly<Record<string, Implementation>> = {
  both: range(AT_MOST, AT_MOST),
  left: range(AT_MOST, LESS),
  right: range(LESS, AT_MOST),
  none: range(LESS, LESS),
};

export const comparison = {
  eq: rowwise(EQUALITY, EQUAL),
  ne: rowwise(EQUALITY, negated(EQUAL)),
  gt: rowwise(ORDER, GREATER),
  ge: rowwise(ORDER, negated(LESS)),
  lt: rowwise(ORDER, LESS),
  le: rowwise(ORDER, AT_MOST),
  eqMissing: rowwise({ ...EQUALITY, nulls: "never" }, EQUAL_OR_BOTH_NULL),
  neMissing: rowwise({ ...EQUALITY, nulls: "never" }, negated(EQUAL_OR_BOTH_NULL)),
  // The checker leaves `values` as scalars that compare with the operand, without nulls.
  isIn: rowwise(
    { ...ORDER, operands: 1, typing: "isIn", parameters: [{ name: "values", accepts: "list" }] },
    membership,
  ),
  isBetween: rowwise(
    {
      ...ORDER,
      operands: 3,
      settings: [{ name: "closed", accepts: ["both", "left", "right", "none"], fallback: "both" }],
    },
    ({ options }) => RANGES[options.closed as string],
  ),
};
