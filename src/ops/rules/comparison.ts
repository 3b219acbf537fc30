import { optional, required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { ANY_TO_BOOL } from "../signature.js";
import { BINARY } from "./shared.js";

const ORDER = {
  ...BINARY,
  signatures: [{ common: ["ordered"], gives: "bool" }],
  verb: "compare",
  exact: true,
} as const;
const EQUALITY = { ...ORDER, signatures: ANY_TO_BOOL, enumAsText: true } as const;

export const comparison = {
  eq: EQUALITY,
  ne: EQUALITY,
  gt: ORDER,
  ge: ORDER,
  lt: ORDER,
  le: ORDER,
  eqMissing: { ...EQUALITY, nulls: "never" },
  neMissing: { ...EQUALITY, nulls: "never" },
  isIn: {
    ...ORDER,
    operands: 1,
    signatures: [{ common: ["ordered"], gives: "membership" }],
    parameters: [required("values", "list")],
  },
  isBetween: {
    ...ORDER,
    operands: 3,
    settings: [optional("closed", ["both", "left", "right", "none"], "both")],
  },
} as const satisfies Rules;
