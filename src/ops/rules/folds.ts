import { optional } from "../parameter.js";
import type { Rules } from "../rule.js";
import { BOOL_TO_BOOL, NUMBER_TO_FLOAT, ORDERED_TO_SAME, TOTAL } from "../signature.js";
import { FOLD } from "./shared.js";

export const folds = {
  sumHorizontal: { ...FOLD, signatures: TOTAL, nulls: "never", fails: "outOfRange" },
  meanHorizontal: {
    ...FOLD,
    signatures: [...NUMBER_TO_FLOAT, { common: ["bool"], via: "f64", gives: "f64" }],
    nulls: "all",
  },
  minHorizontal: { ...FOLD, signatures: ORDERED_TO_SAME, nulls: "all" },
  maxHorizontal: { ...FOLD, signatures: ORDERED_TO_SAME, nulls: "all" },
  anyHorizontal: { ...FOLD, signatures: BOOL_TO_BOOL },
  allHorizontal: { ...FOLD, signatures: BOOL_TO_BOOL },
  concatStr: {
    ...FOLD,
    signatures: [{ apart: ["ordered"], gives: "joined" }],
    settings: [optional("separator", "text", ""), optional("ignoreNulls", "flag", false)],
  },
} as const satisfies Rules;
