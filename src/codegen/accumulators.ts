import type { Code } from "../rowwise/template/code.js";
import * as js from "../rowwise/template/js.js";
import { isPresent, type Value } from "../rowwise/template/value.js";
import { pickWithoutBranch } from "./branch-free.js";
import type { Target } from "./step-writer.js";

/** What a group keeps of one term while the rows go by. */
interface Accumulator {
  /** What its cells hold before the first row. */
  readonly initial: readonly number[];
  /** Writes the statements that take one row's term in. */
  emit(target: Target, term: Value, cells: readonly Code[]): void;
}

export const ACCUMULATORS = {
  count: {
    initial: [0],
    emit: ({ block }, term, [count]) => block.assign([count, js.add(count, js.toNumber(isPresent(term)))]),
  },
  /** For integers that cannot add up past 2^53. */
  sum: {
    initial: [0],
    emit: (target, term, [sum]) => target.block.assign([sum, js.add(sum, orZero(target, term))]),
  },
  /**
   * A sum, and what rounding has taken from it, step for step as in `kernels/aggregates/float-sum.ts`, to give the
   * same bits. What integers lose is an integer, so for them the two cells add up to the exact sum.
   */
  compensatedSum: {
    initial: [0, 0],
    emit(target, term, [sum, error]) {
      const { block } = target;
      const value = orZero(target, term);
      const before = block.declare(sum, "before");
      const next = block.declare(js.add(before, value), "next");
      const part = block.declare(js.sub(next, before), "part");
      const lost = js.add(js.sub(before, js.sub(next, part)), js.sub(value, part));
      block.assign([error, js.add(error, lost)], [sum, next]);
    },
  },
  least: extreme(js.ge),
  greatest: extreme(js.le),
} satisfies Record<string, Accumulator>;

export type AccumulatorKind = keyof typeof ACCUMULATORS;

function orZero({ unit, block }: Target, { code, form, valid }: Value): Code {
  const value = form === "bool" ? js.toNumber(code) : code;
  if (valid === null) return value;
  return block.bind(pickWithoutBranch(unit, block, form, valid, value, js.literal(0)), "term");
}

/** While the best is NaN, any value beats it. A new best is rare, so a branch does no harm. */
function extreme(isNoBetter: (value: Code, best: Code) => Code): Accumulator {
  return {
    initial: [NaN],
    emit({ block }, term, [best]) {
      const isNumber = term.mayBeNaN ? js.not(js.isNaN(term.code)) : js.TRUE;
      const beats = js.and(js.not(isNoBetter(term.code, best)), isNumber, isPresent(term));
      block.when(beats, { kind: "assign", assignments: [[best, term.code]] });
    },
  };
}
