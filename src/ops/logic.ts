import { U32_MAX } from "../core/scalar.js";
import { byKind, rowwise } from "./define.js";
import { bitwise, complement, masked } from "./integers/bitwise.js";
import { ALL, ANY, kleeneAnd, kleeneOr } from "./kleene.js";
import { js } from "./template/code.js";

const BOOL_OR_BITS = { returns: { bool: "bool", u32: "u32", i64: "i64" }, nulls: "any" } as const;

export const logic = {
  and: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'and' on" },
    byKind({
      bool: { ...ALL, evaluate: kleeneAnd },
      other: bitwise(
        js`&`,
        (a, b) => a & b,
        (a, b) => a & b,
        masked,
      ),
    }),
  ),
  or: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'or' on" },
    byKind({
      bool: { ...ANY, evaluate: kleeneOr },
      other: bitwise(
        js`|`,
        (a, b) => a | b,
        (a, b) => a | b,
      ),
    }),
  ),
  xor: rowwise(
    { ...BOOL_OR_BITS, operands: 2, verb: "use 'xor' on" },
    byKind({
      bool: {
        isBitwise: true,
        evaluate: (a: boolean, b: boolean) => a !== b,
        emit: (_, [a, b]) => js`${a.code} ^ ${b.code}`,
      },
      other: bitwise(
        js`^`,
        (a, b) => a ^ b,
        (a, b) => a ^ b,
      ),
    }),
  ),
  not: rowwise(
    { ...BOOL_OR_BITS, operands: 1, verb: "use 'not' on" },
    byKind({
      bool: { isBitwise: true, evaluate: (a: boolean) => !a, emit: (w, [a]) => w.invert(a.code) },
      u32: complement(U32_MAX),
      other: complement(-1),
    }),
  ),
};
