import { rowwise } from "./define.js";

const BOOL_OR_BITS = { returns: { bool: "bool", u32: "u32", i64: "i64" }, nulls: "any" } as const;

export const logic = {
  and: rowwise({ ...BOOL_OR_BITS, operands: 2, verb: "use 'and' on" }),
  or: rowwise({ ...BOOL_OR_BITS, operands: 2, verb: "use 'or' on" }),
  xor: rowwise({ ...BOOL_OR_BITS, operands: 2, verb: "use 'xor' on" }),
  not: rowwise({ ...BOOL_OR_BITS, operands: 1, verb: "use 'not' on" }),
};
