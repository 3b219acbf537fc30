import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import type { Output } from "../../plan/checked.js";
import { exprsOf } from "../../plan/expressions.js";
import type { SelectStep } from "../../plan/steps/select.js";
import type { Context } from "../context.js";
import { evaluateSelection } from "../evaluate.js";
import { asOneGroup } from "../one-pass/grouping.js";
import { planPass, runPass, savesColumns } from "../one-pass/run-pass.js";
import { gatheredFor, heightOf } from "../one-pass/selection.js";

export function runSelect(step: SelectStep, table: Table, context: Context): Table {
  return selectRows(step, table, null, context);
}

/** Runs the step on the given rows of a table, or on all, and gathers them only if it must. */
export function selectRows(step: SelectStep, table: Table, rows: Int32Array | null, context: Context): Table {
  const selection = { table, rows };
  const exprs = exprsOf(step.outputs);
  const terms = planPass(exprs, selection, context);
  // A kernel goes through a whole column as quickly as a pass would.
  const gains = terms !== null && savesColumns(terms, selection);
  const columns =
    (gains
      ? runPass(exprs, terms, selection, asOneGroup(heightOf(selection)), context)?.columns
      : undefined) ?? evaluateSelection(exprs, gatheredFor(exprs, selection), context, step);
  return {
    fields: step.fields,
    columns: byName(step.outputs, columns),
    height: columns[0]?.length ?? heightOf(selection),
  };
}

export function byName(outputs: readonly Output[], columns: readonly Column[]): Map<string, Column> {
  const named = new Map<string, Column>();
  outputs.forEach(({ name }, i) => named.set(name, columns[i]));
  return named;
}
