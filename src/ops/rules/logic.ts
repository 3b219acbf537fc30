import type { Rules } from "../rule.js";
import { ANY_TO_BOOL, ANY_TO_SAME } from "../signature.js";
import { BINARY, FOLD, UNARY, VARIADIC } from "./shared.js";

const BOOL_OR_BITS = [{ common: ["bool", "integer"], gives: "same" }] as const;

export const logic = {
  and: { ...BINARY, signatures: BOOL_OR_BITS, verb: "use 'and' on" },
  or: { ...BINARY, signatures: BOOL_OR_BITS, verb: "use 'or' on" },
  xor: { ...BINARY, signatures: BOOL_OR_BITS, verb: "use 'xor' on" },
  not: { ...UNARY, signatures: BOOL_OR_BITS, verb: "use 'not' on" },
  // A formula writes it as `a ? b : c`.
  when: {
    ...VARIADIC,
    layout: "arms",
    signatures: ANY_TO_SAME,
    verb: "mix branches of",
    notInFormulas: true,
  },
} as const satisfies Rules;

const FLOAT_TEST = { ...UNARY, signatures: [{ common: ["number"], gives: "bool" }] } as const;

export const missing = {
  isNull: { ...UNARY, signatures: ANY_TO_BOOL, nulls: "never" },
  isNotNull: { ...UNARY, signatures: ANY_TO_BOOL, nulls: "never" },
  isNaN: FLOAT_TEST,
  isNotNaN: FLOAT_TEST,
  isFinite: FLOAT_TEST,
  isInfinite: FLOAT_TEST,
  fillNull: { ...BINARY, signatures: ANY_TO_SAME, nulls: "all", fallsBack: "onNull" },
  fillNaN: { ...BINARY, signatures: [{ common: ["number"], gives: "same" }], fallsBack: "onNaN" },
  coalesce: { ...FOLD, signatures: ANY_TO_SAME, nulls: "all", fallsBack: "onNull" },
} as const satisfies Rules;
