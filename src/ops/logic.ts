import { byKind, rowwise } from "./define.js";
import { BITWISE_AND, BITWISE_OR, BITWISE_XOR, NOT_I64, NOT_U32 } from "./integers/bitwise.js";
import { ALL, ANY, kleeneAnd, kleeneOr } from "./kleene.js";
import { js } from "./template/code.js";

const BOOL_OR_BITS = { returns: { bool: "bool", u32: "u32", i64: "i64" }, nulls: "any" } as const;

export const logic = {
  and: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'and' on" },
    byKind({ bool: { ...ALL, evaluate: kleeneAnd }, other: BITWISE_AND }),
  ),
  or: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'or' on" },
    byKind({ bool: { ...ANY, evaluate: kleeneOr }, other: BITWISE_OR }),
  ),
  xor: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'xor' on" },
    byKind({
      bool: {
        isBitwise: true,
        evaluate: (a: boolean, b: boolean) => a !== b,
        emit: (_, [a, b]) => js`${a.code} ^ ${b.code}`,
      },
      other: BITWISE_XOR,
    }),
  ),
  not: rowwise(
    { ...BOOL_OR_BITS, operands: 1, verb: "use 'not' on" },
    byKind({
      bool: { isBitwise: true, evaluate: (a: boolean) => !a, emit: (w, [a]) => w.invert(a.code) },
      u32: NOT_U32,
      other: NOT_I64,
    }),
  ),
};
