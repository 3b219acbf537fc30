import { type Checked, type CheckedCall, checkedCall, checkedColumn, dtypeOf } from "../../plan/checked.js";
import { bodyOf, elementOf } from "../../plan/items.js";

/** The column in which each item finds the value that `list.contains` seeks in its list. */
export const SOUGHT = "sought";

export function runsOnItems(call: CheckedCall): boolean {
  return call.op === "list.contains" || bodyOf(call) !== undefined;
}

/** What such a call evaluates on the items, with each list as a group. */
export function itemExprOf(call: CheckedCall): Checked {
  if (call.op !== "list.contains") return bodyOf(call)!;
  const [list, value] = call.args;
  const sought = value.kind === "literal" ? value : checkedColumn(SOUGHT, dtypeOf(value));
  const type = { dtype: "bool", nulls: "never" } as const;
  const matches = checkedCall("eqMissing", [elementOf(list.dtype), sought], {}, { ...type, length: "rows" });
  return checkedCall("any", [matches], {}, { ...type, length: "scalar" });
}
