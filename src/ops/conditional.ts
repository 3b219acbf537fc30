import { rowwise } from "./define.js";
import { anything } from "./rule.js";

export const conditional = {
  // The operands are condition, value, condition, value, … and last the fallback.
  when: rowwise({
    operands: "many",
    returns: anything("same"),
    nulls: "any",
    typing: "when",
    verb: "mix branches of",
  }),
};
