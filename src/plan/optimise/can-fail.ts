import type { RowOperation } from "../../ops/define.js";
import { operations } from "../../ops/table.js";
import type { Checked } from "../checked.js";
import { callsOf } from "./expressions.js";

/** Whether some row could make a row-wise expression raise an error. */
export function canFail(expr: Checked): boolean {
  return callsOf([expr]).some((call) => (operations[call.op] as RowOperation).implement(call).canFail);
}
