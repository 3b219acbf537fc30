import { rowwise } from "./define.js";
import { anything, ordered } from "./rule.js";

const ORDER = { operands: 2, returns: ordered("bool"), nulls: "any", verb: "compare", exact: true } as const;
const EQUALITY = { ...ORDER, returns: anything("bool"), enumAsText: true } as const;

export const comparison = {
  eq: rowwise(EQUALITY),
  ne: rowwise(EQUALITY),
  gt: rowwise(ORDER),
  ge: rowwise(ORDER),
  lt: rowwise(ORDER),
  le: rowwise(ORDER),
  eqMissing: rowwise({ ...EQUALITY, nulls: "never" }),
  neMissing: rowwise({ ...EQUALITY, nulls: "never" }),
  // The checker leaves `values` as scalars that compare with the operand, without nulls.
  isIn: rowwise({ ...ORDER, operands: 1, typing: "isIn", parameters: [{ name: "values", accepts: "list" }] }),
  isBetween: rowwise({
    ...ORDER,
    operands: 3,
    settings: [{ name: "closed", accepts: ["both", "left", "right", "none"], fallback: "both" }],
  }),
};
