import { text } from "./text.js";
import { arithmetic } from "./arithmetic.js";
import { math } from "./math.js";
import { comparison } from "./comparison.js";
import { logic } from "./logic.js";
import { missing } from "./missing.js";
import { conditional } from "./conditional.js";
import { folds } from "./folds.js";
import { temporal } from "./temporal.js";
import { structs } from "./structs.js";
import { conversion } from "./conversion.js";
import { aggregates } from "./aggregates.js";
import { windows } from "./windows.js";
import { reshapes } from "./reshapes.js";

/** Every operation, by name. */
export const operations = {
  ...arithmetic,
  ...math,
  ...comparison,
  ...logic,
  ...missing,
  ...conditional,
  ...folds,
  ...text,
  ...temporal,
  ...structs,
  ...conversion,
  ...aggregates,
  ...windows,
  ...reshapes,
};

export type OpName = keyof typeof operations;

/** Whether it is called as a function, as `coalesce(a, b)` is. The others are methods of their first operand. */
export function isFunction(op: OpName): boolean {
  return op === "len" || (op !== "over" && operations[op].rule.operands === "many");
}
