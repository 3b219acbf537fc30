import type { Table } from "../../columns/table.js";
import { areRowWise, callUser, columnsOf, exprsOf } from "../../plan/expressions.js";
import type { Step } from "../../plan/step.js";
import type { Context } from "../context.js";
import { byName } from "../steps/select.js";
import { asOneGroup } from "./grouping.js";
import { planPass, runPass } from "./run-pass.js";

/** Each is worked out in the rows that the filter removes too, so for more it is quicker to list the others first. */
const MOST_AGGREGATES = 2;

/**
 * A filter and a select of aggregates as one pass, in which a row that the filter removes is null and adds nothing.
 * A filter on several columns is left to a selection, where each condition reads only the rows that the last kept.
 *
 * @returns the result of the first two steps, or null if they are not such, or must run one by one
 */
export function runFilteredSums(steps: readonly Step[], table: Table, context: Context): Table | null {
  const [filter, select] = [steps.at(0), steps.at(1)];
  if (filter?.kind !== "filter" || select?.kind !== "select") return null;
  const { predicate } = filter;
  const [exprs, selection] = [exprsOf(select.outputs), { table, rows: null }];
  const terms = planPass(exprs, selection, context, predicate);
  if (terms === null || terms.aggregates.length === 0 || terms.aggregates.length > MOST_AGGREGATES)
    return null;
  if (columnsOf([predicate]).size !== 1 || !areRowWise([predicate]) || callUser([predicate])) return null;
  // What is computed beforehand, such as a function of a text, would be computed for every row.
  if (terms.program.inputs.some(({ kind }) => kind === "call")) return null;
  const result = runPass(exprs, terms, selection, asOneGroup(table.height), context);
  return result && { fields: select.fields, columns: byName(select.outputs, result.columns), height: 1 };
}
