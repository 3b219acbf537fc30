import { kindOf } from "../../core/dtype.js";
import type { OpName } from "../../ops/table.js";
import type { Checked, CheckedCall } from "../checked.js";
import { callsOf } from "./expressions.js";

// These list what is safe, so that a new operation is taken to fail until it is listed.
// prettier-ignore
const NEVER_FAIL = new Set<OpName>([
  "eq", "ne", "gt", "ge", "lt", "le", "eqMissing", "neMissing", "isIn", "isBetween",
  "and", "or", "xor", "not", "when", "anyHorizontal", "allHorizontal", "minHorizontal", "maxHorizontal",
  "isNull", "isNotNull", "isNaN", "fillNull", "fillNaN", "coalesce",
  "div", "mod", "round", "floor", "ceil", "sqrt", "exp", "log",
  "str.lenChars", "str.toLowerCase", "str.toUpperCase", "str.trim", "str.slice",
  "str.contains", "str.startsWith", "str.endsWith", "struct", "struct.field",
  "dt.year", "dt.month", "dt.day", "dt.weekday", "dt.hour", "dt.minute", "dt.second",
]);
const FAIL_ONLY_ON_INTEGERS = new Set<OpName>([
  "add",
  "sub",
  "mul",
  "floorDiv",
  "pow",
  "neg",
  "abs",
  "sumHorizontal",
]);

/** Whether some row could make a row-wise expression raise an error. When in doubt, it could. */
export function canFail(expr: Checked): boolean {
  return !callsOf([expr]).every(isSafe);
}

function isSafe({ op, dtype, args, options }: CheckedCall): boolean {
  if (NEVER_FAIL.has(op) || options.strict === false) return true;
  if (op !== "cast") return dtype === "f64" && FAIL_ONLY_ON_INTEGERS.has(op);
  const from = kindOf(args[0].dtype);
  return dtype === "str" || (dtype === "f64" && from !== "str") || (dtype === "datetime" && from === "date");
}
