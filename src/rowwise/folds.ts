import { lowerBound, upperBound } from "../columns/build.js";
import { between, union } from "../core/bounds.js";
import { Failure } from "../core/failure.js";
import { fitsI64, type Integer, toInteger } from "../core/scalar.js";
import { type Implementation, type Implementations, integers } from "./define.js";
import { isLess, type Ordered } from "./helpers/compare.js";
import { joinPresent } from "./helpers/text.js";
import { toSixtyFourBits } from "./integers/integer-op.js";
import { ALL, ANY, kleeneAnd, kleeneOr, type Truth } from "./kleene.js";
import { emitLess } from "./order.js";
import { type Code, join, js } from "./template/code.js";
import { BLANKS, isPresent, plainValue, type Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

const OVERFLOW = "the sum {} overflows i64";

/** Adds from the left, with null as zero. */
function emitSum(w: Writer, operands: readonly Value[]): Code {
  const zero = plainValue(BLANKS[w.form], w.form);
  return operands.reduce((sum, operand) => {
    const term = plainValue(w.convert(operand, w.form), w.form);
    const { code } = operand.valid === null ? term : w.select(operand.valid, term, zero);
    const next = w.bind(w.form === "int32" ? js`(${sum} + ${code}) | 0` : js`${sum} + ${code}`);
    if (w.form === "double") w.speculate(next);
    return next;
  }, zero.code);
}

const SUM_OF_INTEGERS: Implementation = {
  sees: "nulls",
  evaluate(terms: (Integer | boolean | null)[]) {
    const isNarrow = terms.every((term) => Math.abs(Number(term)) * terms.length < Number.MAX_SAFE_INTEGER);
    if (isNarrow) return terms.reduce((sum: number, term) => sum + Number(term), 0);
    const total = terms.reduce((sum: bigint, term) => sum + BigInt(term ?? 0), 0n);
    return fitsI64(total) ? toInteger(total) : new Failure(OVERFLOW, [total]);
  },
  emit(w, operands) {
    const sum = emitSum(w, operands);
    return w.form === "bigint" ? toSixtyFourBits(w, sum, OVERFLOW, [sum]) : sum;
  },
  // They hold every term and every partial sum too.
  bounds: (terms) =>
    terms.reduce(
      (sum, { min, max }) =>
        between(lowerBound(sum.min + Math.min(min, 0)), upperBound(sum.max + Math.max(max, 0))),
      between(0, 0),
    ),
};

/** The least or the greatest. It skips null, and NaN unless nothing else is left. */
function extreme(isMin: boolean): Implementation {
  const beats = (next: Ordered, best: Ordered): boolean =>
    Number.isNaN(best) || (!Number.isNaN(next) && (isMin ? isLess(next, best) : isLess(best, next)));
  const emitBeats = (w: Writer, next: Value, best: Value): Code => {
    const [a, b] = (isMin ? [next, best] : [best, next]).map((value) => ({ ...value, mayBeNaN: false }));
    return best.mayBeNaN ? js`(${emitLess(w, a, b)} | +(${best.code} !== ${best.code}))` : emitLess(w, a, b);
  };
  return {
    sees: "nulls",
    evaluate: (operands: (Ordered | null)[]) =>
      operands.reduce((best, next) => (best === null || (next !== null && beats(next, best)) ? next : best)),
    emit: (w, operands) =>
      operands.reduce((best, next) => {
        let wins = emitBeats(w, next, best);
        if (next.valid !== null) wins = js`(${wins} & ${next.valid})`;
        if (best.valid !== null) wins = js`${wins} | (${isPresent(best)} ^ 1)`;
        const winner = w.select(w.bind(wins), { ...next, failure: null }, { ...best, failure: null });
        return { ...winner, code: w.bind(winner.code) };
      }),
    bounds: union,
  };
}

const CONCAT: Implementation = {
  prepare:
    ({ options }) =>
    (texts: string[]) =>
      texts.join(options.separator as string),
  emit: (w, texts) =>
    join(
      texts.map(({ code }) => code),
      js` + ${w.option("separator")} + `,
    ),
};

const CONCAT_PRESENT: Implementation = {
  sees: "nulls",
  prepare:
    ({ options }) =>
    (texts: (string | null)[]) =>
      joinPresent(texts, options.separator as string),
  emit(w, texts) {
    const parts = texts.map(({ code, valid }) => (valid === null ? code : js`${valid} ? ${code} : null`));
    return w.call({ joinPresent }, js`[${join(parts)}]`, w.option("separator"));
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
      bool: SUM_OF_INTEGERS,
    },
  },
  minHorizontal: extreme(true),
  maxHorizontal: extreme(false),
  anyHorizontal: { ...ANY, evaluate: (operands: Truth[]) => operands.reduce(kleeneOr) },
  allHorizontal: { ...ALL, evaluate: (operands: Truth[]) => operands.reduce(kleeneAnd) },
  // The checker casts each operand to str.
  concatStr: ({ options }) => (options.ignoreNulls ? CONCAT_PRESENT : CONCAT),
} satisfies Implementations;
