import { rowwise } from "./define.js";
import { ARITHMETIC, NUMBER_TO_FLOAT } from "./rule.js";

export const arithmetic = {
  add: rowwise({ operands: 2, returns: { ...ARITHMETIC, str: "str" }, nulls: "any", verb: "add" }),
  sub: rowwise({ operands: 2, returns: ARITHMETIC, nulls: "any", verb: "subtract" }),
  mul: rowwise({ operands: 2, returns: ARITHMETIC, nulls: "any", verb: "multiply" }),
  div: rowwise({ operands: 2, returns: NUMBER_TO_FLOAT, nulls: "any", verb: "divide" }),
  floorDiv: rowwise({ operands: 2, returns: ARITHMETIC, nulls: "divisor", verb: "divide" }),
  mod: rowwise({ operands: 2, returns: ARITHMETIC, nulls: "divisor" }),
  pow: rowwise({ operands: 2, returns: ARITHMETIC, nulls: "any" }),
  neg: rowwise({ operands: 1, returns: ARITHMETIC, nulls: "any", verb: "negate" }),
  abs: rowwise({ operands: 1, returns: ARITHMETIC, nulls: "any" }),
};
