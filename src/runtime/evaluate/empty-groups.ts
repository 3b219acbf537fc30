import type { Checked } from "../../plan/checked.js";
import { callsOf, runsClosure } from "../../plan/expressions.js";

/**
 * Whether groups with no rows can be computed and thrown away unnoticed, so that rows may be grouped by their
 * keys' codes. A user's function would see them, and lengths of their own might not match in them.
 */
export function allowEmptyGroups(exprs: readonly Checked[]): boolean {
  return callsOf(exprs).every((call) => !runsClosure(call) && call.length !== "own");
}
