import { lowerBound, upperBound } from "../columns/build.js";
import { between, union } from "../core/bounds.js";
import { Failure } from "../core/failure.js";
import { fitsI64, type Integer, toInteger } from "../core/scalar.js";
import type { OptionsOf } from "../ops/table.js";
import { OVERFLOWS } from "./amounts/amount-op.js";
import { type Implementation, type Implementations, integers } from "./define.js";
import { isLess, type Ordered } from "./helpers/compare.js";
import { joinPresent } from "./helpers/text.js";
import { toSixtyFourBits } from "./integers/integer-op.js";
import { ALL, ANY, kleeneAnd, kleeneOr, type Truth } from "./kleene.js";
import { emitIsNaN, emitLess } from "./order.js";
import type { Code } from "./template/code.js";
import * as js from "./template/js.js";
import { BLANKS, isPresent, plainValue, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

/** Adds from the left, with null as zero. */
function emitSum(w: Writer, operands: readonly Value[]): Code {
  const zero = plainValue(BLANKS[w.form], w.form);
  return operands.reduce((sum, operand) => {
    const term = plainValue(w.convert(operand, w.form), w.form);
    const { code } = operand.valid === null ? term : w.select(operand.valid, term, zero);
    const next = w.bind(w.form === "int32" ? js.int32(js.add(sum, code)) : js.add(sum, code));
    if (w.form === "double") w.speculate(next);
    return next;
  }, zero.code);
}

/** @param overflow what to say past 64 bits. A `{}` takes the sum. */
function exactSum(overflow: string): Implementation {
  const shown = <Sum>(sum: Sum): Sum[] => (overflow.includes("{}") ? [sum] : []);
  return {
    sees: "nulls",
    evaluate(terms: (Integer | boolean | null)[]) {
      const isNarrow = terms.every((term) => Math.abs(Number(term)) * terms.length < Number.MAX_SAFE_INTEGER);
      if (isNarrow) return terms.reduce((sum: number, term) => sum + Number(term), 0);
      const total = terms.reduce((sum: bigint, term) => sum + BigInt(term ?? 0), 0n);
      return fitsI64(total) ? toInteger(total) : new Failure(overflow, shown(total));
    },
    emit(w, operands) {
      const sum = emitSum(w, operands);
      return w.form === "bigint" ? toSixtyFourBits(w, sum, overflow, shown(sum)) : sum;
    },
    // They hold every term and every partial sum too.
    bounds: (terms) =>
      terms.reduce(
        (sum, { min, max }) =>
          between(lowerBound(sum.min + Math.min(min, 0)), upperBound(sum.max + Math.max(max, 0))),
        between(0, 0),
      ),
  };
}

const SUM_OF_INTEGERS = exactSum("the sum {} overflows i64");

/** Of the operands that are not null. */
const MEAN: Implementation = {
  sees: "nulls",
  evaluate(terms: (Integer | null)[]) {
    const count = terms.reduce((soFar: number, term) => soFar + +(term !== null), 0);
    return count === 0 ? null : terms.reduce((sum: number, term) => sum + Number(term), 0) / count;
  },
  emit(w, operands) {
    const present = operands.map(isPresent);
    if (operands.every(({ valid }) => valid !== null)) w.nullUnless(js.or(...present));
    return js.div(emitSum(w, operands), js.add(...present.map(js.toNumber)));
  },
};

/** The least or the greatest. It skips null, and NaN unless nothing else is left. */
function extreme(isMin: boolean): Implementation {
  const beats = (next: Ordered, best: Ordered): boolean =>
    Number.isNaN(best) || (!Number.isNaN(next) && (isMin ? isLess(next, best) : isLess(best, next)));
  const emitBeats = (w: Writer, next: Value, best: Value): Code => {
    const [a, b] = isMin ? [next, best] : [best, next];
    if (!a.mayBeNaN && !b.mayBeNaN) return emitLess(w, a, b);
    return js.or(js.lt(a.code, b.code), emitIsNaN(best));
  };
  return {
    sees: "nulls",
    evaluate: (operands: (Ordered | null)[]) =>
      operands.reduce((best, next) => (best === null || (next !== null && beats(next, best)) ? next : best)),
    emit: (w, operands) =>
      operands.reduce((best, next) => {
        const wins = js.or(js.not(isPresent(best)), js.and(isPresent(next), emitBeats(w, next, best)));
        const winner = w.select(w.bind(wins), { ...next, failure: null }, { ...best, failure: null });
        return { ...winner, code: w.bind(winner.code) };
      }),
    bounds: union,
  };
}

const CONCAT: Implementation<OptionsOf<"concatStr">> = {
  prepare:
    ({ options }) =>
    (texts: string[]) =>
      texts.join(options.separator),
  emit(w, texts) {
    const separator = w.option("separator");
    const between = separator.kind === "literal" && separator.value === "" ? [] : [separator];
    const parts = texts.flatMap(({ code }, i) => (i === 0 ? [code] : [...between, code]));
    return js.binary("+", parts);
  },
};

const CONCAT_PRESENT: Implementation<OptionsOf<"concatStr">> = {
  sees: "nulls",
  prepare:
    ({ options }) =>
    (texts: (string | null)[]) =>
      joinPresent(texts, options.separator),
  emit(w, texts) {
    const parts = texts.map(({ code, valid }) => (valid === null ? code : js.pick(valid, code, js.NULL)));
    return w.call({ joinPresent }, js.list(parts), w.option("separator"));
  },
};

export const folds = {
  sumHorizontal: {
    byKind: {
      f64: {
        sees: "nulls",
        evaluate: (terms: (number | null)[]) => terms.reduce((sum: number, term) => sum + (term ?? 0), 0),
        emit: emitSum,
      },
      ...integers(SUM_OF_INTEGERS),
      decimal: exactSum(`the sum ${OVERFLOWS.decimal}`),
      duration: exactSum(`the sum ${OVERFLOWS.duration}`),
      bool: SUM_OF_INTEGERS,
    },
  },
  meanHorizontal: MEAN,
  minHorizontal: extreme(true),
  maxHorizontal: extreme(false),
  anyHorizontal: { ...ANY, evaluate: (operands: Truth[]) => operands.reduce(kleeneOr) },
  allHorizontal: { ...ALL, evaluate: (operands: Truth[]) => operands.reduce(kleeneAnd) },
  // The checker casts each operand to str.
  concatStr: ({ options }) => (options.ignoreNulls ? CONCAT_PRESENT : CONCAT),
} satisfies Implementations;
