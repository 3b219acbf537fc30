import { required } from "../parameter.js";
import type { Rules } from "../rule.js";
import { FOLD, STRICT, SUB_MICROSECONDS, UNARY } from "./shared.js";

const DTYPE = required("dtype", "dtype");

export const conversion = {
  cast: {
    ...UNARY,
    signatures: [{ apart: ["any"], gives: "cast" }],
    parameters: [DTYPE],
    settings: [STRICT, SUB_MICROSECONDS],
    fails: "partialCast",
  },
  map: {
    ...UNARY,
    signatures: [{ apart: ["any"], gives: "stated" }],
    parameters: [required("fn", "function"), DTYPE],
    fails: "always",
    callsUser: true,
    notInFormulas: true,
  },
} as const satisfies Rules;

export const structs = {
  struct: {
    ...FOLD,
    signatures: [{ apart: ["any"], gives: "struct" }],
    nulls: "never",
    keepsNames: true,
    notInFormulas: true,
  },
  "struct.field": {
    ...UNARY,
    signatures: [{ common: ["struct"], gives: "field" }],
    parameters: [required("name", "text")],
    namedByParameter: true,
  },
} as const satisfies Rules;
