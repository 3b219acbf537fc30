import { union } from "../core/bounds.js";
import type { Integer, Scalar } from "../core/scalar.js";
import type { Implementation, Implementations, Outcome } from "./define.js";
import { emitIsNaN } from "./order.js";
import * as js from "./template/js.js";
import { isPresent, isTrue } from "./template/value.js";

const FIRST_PRESENT = {
  sees: "failures",
  emit: (w, operands) =>
    operands.reduceRight((rest, first) =>
      first.valid === null ? first : w.select(first.valid, first, rest),
    ),
  bounds: union,
} satisfies Partial<Implementation>;

export const missing = {
  isNull: { sees: "nulls", evaluate: (x: Scalar) => x === null, emit: (_, [x]) => js.not(isPresent(x)) },
  isNotNull: { sees: "nulls", evaluate: (x: Scalar) => x !== null, emit: (_, [x]) => isPresent(x) },
  isNaN: {
    evaluate: Number.isNaN,
    emit: (_, [x]) => emitIsNaN(x),
  },
  isNotNaN: { evaluate: (x: Scalar) => !Number.isNaN(x), emit: (_, [x]) => js.not(emitIsNaN(x)) },
  isFinite: {
    evaluate: (x: Integer) => Number.isFinite(Number(x)),
    emit: (_, [{ code, form }]) => (form === "float" ? js.lt(js.math("abs", code), Infinity) : js.TRUE),
  },
  isInfinite: {
    evaluate: (x: Scalar) => x === Infinity || x === -Infinity,
    emit: (_, [{ code, form }]) => (form === "float" ? js.eq(js.math("abs", code), Infinity) : js.FALSE),
  },
  fillNull: { ...FIRST_PRESENT, evaluate: (value: Outcome, fallback: Outcome) => value ?? fallback },
  fillNaN: {
    sees: "failures",
    evaluate: (value: Outcome, fallback: Outcome) => (Number.isNaN(value) ? fallback : value),
    emit(w, [value, fallback]) {
      if (!value.mayBeNaN) return value;
      const unfailed = value.failure === null ? js.TRUE : js.eq(value.failure, js.NULL);
      const isNaN = js.and(emitIsNaN(value), unfailed);
      return w.select(w.bind(isTrue({ ...value, code: isNaN })), fallback, value);
    },
    bounds: ([value]) => value,
  },
  coalesce: { ...FIRST_PRESENT, evaluate: (operands: Outcome[]) => operands.find((x) => x !== null) ?? null },
} satisfies Implementations;
