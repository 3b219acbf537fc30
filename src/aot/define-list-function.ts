import type { CheckedCall } from "../plan/checked.js";
import type { SelectStep } from "../plan/steps/select.js";
import type { ListFunction } from "../rowwise/lists.js";
import { listFunction } from "../runtime/list-function.js";
import { readFormat2 } from "./format-2/read.js";

/**
 * For generated modules only: a list operation of a row function.
 * @param plan in format 2. It selects that operation of its one column.
 */
export function defineListFunction(plan: object): ListFunction {
  const [{ outputs }] = readFormat2(plan).steps as SelectStep[];
  return listFunction(outputs[0].expr as CheckedCall);
}
