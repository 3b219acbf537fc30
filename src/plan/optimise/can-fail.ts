import { callCanFail } from "../../ops/call.js";
import type { Checked } from "../checked.js";
import { callsOf } from "./expressions.js";

/** Whether some row could make an expression raise an error. */
export function canFail(expr: Checked): boolean {
  return callsOf([expr]).some(callCanFail);
}
