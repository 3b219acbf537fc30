import { U32_MAX } from "../core/scalar.js";
import { type Implementations, integers } from "./define.js";
import { bitwise, complement, masked } from "./integers/bitwise.js";
import { ALL, ANY, kleeneAnd, kleeneOr } from "./kleene.js";
import * as js from "./template/js.js";

export const logic = {
  and: {
    byKind: {
      bool: { ...ALL, evaluate: kleeneAnd },
      ...integers(
        bitwise(
          "&",
          (a, b) => a & b,
          (a, b) => a & b,
          masked,
        ),
      ),
    },
  },
  or: {
    byKind: {
      bool: { ...ANY, evaluate: kleeneOr },
      ...integers(
        bitwise(
          "|",
          (a, b) => a | b,
          (a, b) => a | b,
        ),
      ),
    },
  },
  xor: {
    byKind: {
      bool: {
        isBitwise: true,
        evaluate: (a: boolean, b: boolean) => a !== b,
        emit: (_, [a, b]) => js.xor(a.code, b.code),
      },
      ...integers(
        bitwise(
          "^",
          (a, b) => a ^ b,
          (a, b) => a ^ b,
        ),
      ),
    },
  },
  not: {
    byKind: {
      bool: { isBitwise: true, evaluate: (a: boolean) => !a, emit: (_, [a]) => js.not(a.code) },
      u32: complement(U32_MAX),
      i64: complement(-1),
    },
  },
} satisfies Implementations;
