import { conjunction } from "../../plan/check-call.js";
import type { Checked } from "../../plan/checked.js";
import { areRowWise, canFail } from "../../plan/expressions.js";
import { conditionOf, partsOf } from "../../plan/optimise/condition.js";
import type { Context } from "../context.js";

/** Past this many parts, sampling each would take longer than it could save. */
const MOST_PARTS = 32;

/**
 * The parts of a predicate that may be tested apart and in any order, or null if it must see every row.
 * Those that read the same columns stay together, as the two ends of a range do.
 */
export function separableParts(predicate: Checked, { loops }: Context): Checked[] | null {
  if (!areRowWise([predicate]) || canFail(predicate)) return null;
  // A query that was compiled ahead of time has a loop only for the whole.
  if (loops !== null) return [predicate];
  const byColumns = new Map<string, Checked[]>();
  for (const part of partsOf(conditionOf(predicate))) {
    const key = JSON.stringify(part.columns.toSorted());
    if (!byColumns.has(key)) byColumns.set(key, []);
    byColumns.get(key)!.push(part.predicate);
  }
  return byColumns.size === 1 || byColumns.size > MOST_PARTS
    ? [predicate]
    : [...byColumns.values()].map(conjunction);
}
