import { FEWEST_ROWS_TO_UNROLL } from "../../codegen/unroll.js";
import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { ComputeError } from "../../core/errors.js";
import type { Checked, Output } from "../../plan/checked.js";
import { exprsOf } from "../../plan/expressions.js";
import type { SelectStep } from "../../plan/steps/select.js";
import { generatesKernels } from "../compiled.js";
import type { Context } from "../context.js";
import { evaluateSelection, isSingle } from "../evaluate.js";
import { fuseSums } from "../evaluate/fused-sums.js";

export function runSelect(step: SelectStep, table: Table, context: Context): Table {
  return (
    selectSums(step, null, table, context) ??
    tableOf(step, evaluateSelection(exprsOf(step.outputs), table, context, step), table)
  );
}

/** A select of sums over the rows where `predicate` holds, or null if it must be done the plain way. */
export function selectSums(
  step: SelectStep,
  predicate: Checked | null,
  table: Table,
  context: Context,
): Table | null {
  if (table.height < FEWEST_ROWS_TO_UNROLL || !generatesKernels(context)) return null;
  const exprs = exprsOf(step.outputs);
  const rest = exprs.every(isSingle) ? fuseSums(exprs, predicate, table, context) : null;
  try {
    return rest && tableOf(step, evaluateSelection(rest, table, context), table);
  } catch (error) {
    // The plain way raises it again, naming the aggregates instead of their values.
    if (error instanceof ComputeError) return null;
    throw error;
  }
}

function tableOf({ fields, outputs }: SelectStep, columns: readonly Column[], input: Table): Table {
  return { fields, columns: byName(outputs, columns), height: columns[0]?.length ?? input.height };
}

export function byName(outputs: readonly Output[], columns: readonly Column[]): Map<string, Column> {
  const named = new Map<string, Column>();
  outputs.forEach(({ name }, i) => named.set(name, columns[i]));
  return named;
}
