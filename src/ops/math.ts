import { rowwise } from "./define.js";
import { ARITHMETIC, NUMBER_TO_FLOAT } from "./rule.js";

export const math = {
  round: rowwise({
    operands: 1,
    returns: ARITHMETIC,
    nulls: "any",
    parameters: [{ name: "decimals", accepts: "count", fallback: 0 }],
  }),
  floor: rowwise({ operands: 1, returns: ARITHMETIC, nulls: "any" }),
  ceil: rowwise({ operands: 1, returns: ARITHMETIC, nulls: "any" }),
  sqrt: rowwise({ operands: 1, returns: NUMBER_TO_FLOAT, nulls: "any" }),
  exp: rowwise({ operands: 1, returns: NUMBER_TO_FLOAT, nulls: "any" }),
  log: rowwise({
    operands: 1,
    returns: NUMBER_TO_FLOAT,
    nulls: "any",
    parameters: [{ name: "base", accepts: "number", fallback: null }],
  }),
  // A null bound is no bound.
  clip: rowwise({ operands: 3, returns: { ...ARITHMETIC, date: "same", datetime: "same" }, nulls: "first" }),
};
