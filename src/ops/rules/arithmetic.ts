import { optional } from "../parameter.js";
import type { Rules } from "../rule.js";
import { ARITHMETIC, NUMBER_TO_FLOAT } from "../signature.js";
import { BINARY, UNARY } from "./shared.js";

export const arithmetic = {
  add: {
    ...BINARY,
    signatures: [...ARITHMETIC, { common: ["str"], gives: "str" }],
    fails: "outOfRange",
    verb: "add",
  },
  sub: { ...BINARY, signatures: ARITHMETIC, fails: "outOfRange", verb: "subtract" },
  mul: { ...BINARY, signatures: ARITHMETIC, fails: "outOfRange", verb: "multiply" },
  div: { ...BINARY, signatures: NUMBER_TO_FLOAT, verb: "divide" },
  floorDiv: { ...BINARY, signatures: ARITHMETIC, nulls: "divisor", fails: "outOfRange", verb: "divide" },
  mod: { ...BINARY, signatures: ARITHMETIC, nulls: "divisor" },
  pow: { ...BINARY, signatures: ARITHMETIC, fails: "outOfRange" },
  neg: { ...UNARY, signatures: ARITHMETIC, fails: "outOfRange", verb: "negate" },
  abs: { ...UNARY, signatures: ARITHMETIC, fails: "outOfRange" },
  round: { ...UNARY, signatures: ARITHMETIC, parameters: [optional("decimals", "count", 0)] },
  floor: { ...UNARY, signatures: ARITHMETIC },
  ceil: { ...UNARY, signatures: ARITHMETIC },
  sqrt: { ...UNARY, signatures: NUMBER_TO_FLOAT },
  exp: { ...UNARY, signatures: NUMBER_TO_FLOAT },
  log: { ...UNARY, signatures: NUMBER_TO_FLOAT, parameters: [optional("base", "number", null)] },
  // A null bound is no bound.
  clip: {
    reach: "row",
    operands: 3,
    signatures: [...ARITHMETIC, { common: ["instant"], gives: "same" }],
    nulls: "first",
  },
} as const satisfies Rules;
