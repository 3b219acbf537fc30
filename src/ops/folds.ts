import { rowwise } from "./define.js";
import { ARITHMETIC, ordered } from "./rule.js";

export const folds = {
  sumHorizontal: rowwise({ operands: "many", returns: { ...ARITHMETIC, bool: "u32" }, nulls: "never" }),
  minHorizontal: rowwise({ operands: "many", returns: ordered("same"), nulls: "all" }),
  maxHorizontal: rowwise({ operands: "many", returns: ordered("same"), nulls: "all" }),
  anyHorizontal: rowwise({ operands: "many", returns: { bool: "bool" }, nulls: "any" }),
  allHorizontal: rowwise({ operands: "many", returns: { bool: "bool" }, nulls: "any" }),
  // The checker casts each operand to str.
  concatStr: rowwise({
    operands: "many",
    returns: ordered("str"),
    nulls: "any",
    typing: "asText",
    settings: [
      { name: "separator", accepts: "text", fallback: "" },
      { name: "ignoreNulls", accepts: "flag", fallback: false },
    ],
  }),
};
