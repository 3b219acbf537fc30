import { type BaseDtype, type Dtype, type ListDtype, sameDtype } from "../core/dtype.js";
import { type Checked, type CheckedCall, checkedCall, type CheckedColumn, checkedColumn } from "./checked.js";

/** Within the body of a list operation the items are a column of this name, which is what `element()` reads. */
export const ELEMENT = "";

export function isList(dtype: Dtype): dtype is ListDtype {
  return typeof dtype !== "string" && dtype.kind === "list";
}

export function elementOf(list: BaseDtype): CheckedColumn {
  return checkedColumn(ELEMENT, (list as ListDtype).item);
}

/** A list with each item replaced by what `body` gives for it. */
export function withItems(list: Checked, body: Checked, dtype: ListDtype): Checked {
  return sameDtype(list.dtype, dtype) ? list : checkedCall("list.eval", [list], { body }, { ...list, dtype });
}

/** What a list operation computes from the items of each list. Other calls have no body. */
export function bodyOf({ options }: Pick<CheckedCall, "options">): Checked | undefined {
  return options.body as Checked | undefined;
}
