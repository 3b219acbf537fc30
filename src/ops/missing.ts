import { rowwise } from "./define.js";
import { anything } from "./rule.js";

export const missing = {
  isNull: rowwise({ operands: 1, returns: anything("bool"), nulls: "never" }),
  isNotNull: rowwise({ operands: 1, returns: anything("bool"), nulls: "never" }),
  isNaN: rowwise({ operands: 1, returns: { u32: "bool", i64: "bool", f64: "bool" }, nulls: "any" }),
  fillNull: rowwise({ operands: 2, returns: anything("same"), nulls: "all" }),
  fillNaN: rowwise({ operands: 2, returns: { u32: "same", i64: "same", f64: "same" }, nulls: "any" }),
  coalesce: rowwise({ operands: "many", returns: anything("same"), nulls: "all" }),
};
