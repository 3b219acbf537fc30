import { rowwise } from "./define.js";
import { anything } from "./rule.js";

export const structs = {
  // The option `names` holds the name of each operand.
  struct: rowwise({ operands: "many", returns: anything("same"), nulls: "never", typing: "struct" }),
  "struct.field": rowwise({
    operands: 1,
    returns: { struct: "same" },
    nulls: "any",
    typing: "field",
    parameters: [{ name: "name", accepts: "text" }],
  }),
};
