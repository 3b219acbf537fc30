import { formula } from "./common.js";
import { byKind, rowwise } from "./define.js";
import { BITWISE_AND, BITWISE_OR, BITWISE_XOR, NOT_I64, NOT_U32 } from "./integers/bitwise.js";
import { emitAll, emitAny, kleeneAnd, kleeneOr } from "./kleene.js";
import { js } from "./template/code.js";

const BOOL_OR_BITS = { returns: { bool: "bool", u32: "u32", i64: "i64" }, nulls: "any" } as const;

export const logic = {
  and: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'and' on" },
    byKind({ bool: { sees: "nulls", evaluate: kleeneAnd, emit: emitAll }, other: BITWISE_AND }),
  ),
  or: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'or' on" },
    byKind({ bool: { sees: "nulls", evaluate: kleeneOr, emit: emitAny }, other: BITWISE_OR }),
  ),
  xor: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'xor' on" },
    byKind({
      bool: formula(
        (a: boolean, b: boolean) => a !== b,
        (a, b) => js`${a} ^ ${b}`,
      ),
      other: BITWISE_XOR,
    }),
  ),
  not: rowwise(
    { ...BOOL_OR_BITS, operands: 1, verb: "use 'not' on" },
    byKind({
      bool: formula(
        (a: boolean) => !a,
        (a) => js`${a} ^ 1`,
      ),
      u32: NOT_U32,
      other: NOT_I64,
    }),
  ),
};
