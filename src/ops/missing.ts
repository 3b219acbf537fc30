import type { Scalar } from "../core/scalar.js";
import { type Implementation, type Outcome, rowwise } from "./define.js";
import { union } from "./integers/bounds.js";
import { anything } from "./rule.js";
import { js } from "./template/code.js";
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
  isNull: rowwise(
    { operands: 1, returns: anything("bool"), nulls: "never" },
    { sees: "nulls", evaluate: (x: Scalar) => x === null, emit: (_, [x]) => js`${isPresent(x)} ^ 1` },
  ),
  isNotNull: rowwise(
    { operands: 1, returns: anything("bool"), nulls: "never" },
    { sees: "nulls", evaluate: (x: Scalar) => x !== null, emit: (_, [x]) => isPresent(x) },
  ),
  isNaN: rowwise(
    { operands: 1, returns: { u32: "bool", i64: "bool", f64: "bool" }, nulls: "any" },
    {
      evaluate: Number.isNaN,
      emit: (_, [{ code, mayBeNaN }]) => (mayBeNaN ? js`+(${code} !== ${code})` : js`0`),
    },
  ),
  fillNull: rowwise(
    { operands: 2, returns: anything("same"), nulls: "all" },
    { ...FIRST_PRESENT, evaluate: (value: Outcome, fallback: Outcome) => value ?? fallback },
  ),
  fillNaN: rowwise(
    { operands: 2, returns: { u32: "same", i64: "same", f64: "same" }, nulls: "any" },
    {
      sees: "failures",
      evaluate: (value: Outcome, fallback: Outcome) => (Number.isNaN(value) ? fallback : value),
      emit(w, [value, fallback]) {
        if (!value.mayBeNaN) return value;
        const unfailed = value.failure === null ? js`` : js` && ${value.failure} === null`;
        const isNaN = js`+(${value.code} !== ${value.code}${unfailed})`;
        return w.select(w.bind(isTrue({ ...value, code: isNaN })), fallback, value);
      },
      bounds: ([value]) => value,
    },
  ),
  coalesce: rowwise(
    { operands: "many", returns: anything("same"), nulls: "all" },
    { ...FIRST_PRESENT, evaluate: (operands: Outcome[]) => operands.find((x) => x !== null) ?? null },
  ),
};
