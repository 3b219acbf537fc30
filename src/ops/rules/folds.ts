import { optional } from "../parameter.js";
import type { Rules } from "../rule.js";
import { BOOL_TO_BOOL, ORDERED_TO_SAME, TOTAL } from "../signature.js";
import { VARIADIC } from "./shared.js";

export const folds = {
  sumHorizontal: { ...VARIADIC, signatures: TOTAL, nulls: "never", fails: "outOfRange" },
  minHorizontal: { ...VARIADIC, signatures: ORDERED_TO_SAME, nulls: "all" },
  maxHorizontal: { ...VARIADIC, signatures: ORDERED_TO_SAME, nulls: "all" },
  anyHorizontal: { ...VARIADIC, signatures: BOOL_TO_BOOL },
  allHorizontal: { ...VARIADIC, signatures: BOOL_TO_BOOL },
  concatStr: {
    ...VARIADIC,
    signatures: [{ apart: ["ordered"], gives: "joined" }],
    settings: [optional("separator", "text", ""), optional("ignoreNulls", "flag", false)],
  },
} as const satisfies Rules;
