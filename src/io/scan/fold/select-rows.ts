import type { Table } from "../../../columns/table.js";
import type { Step } from "../../../plan/step.js";
import type { Context } from "../../../runtime/context.js";
import type { Selection } from "../../../runtime/one-pass/selection.js";
import { runPlan } from "../../../runtime/run-plan.js";
import { gather, viewOf } from "../../../runtime/selection/view.js";
import { filterView } from "../../../runtime/steps/filter.js";
import { buildTable } from "../../../runtime/steps/take-rows.js";

/** Runs row-wise steps, but leaves in place the rows that the last filters keep. They may be scratch memory. */
export function selectionAfter(steps: readonly Step[], input: Table, context: Context): Selection {
  const others = steps.slice(0, steps.findLastIndex(({ kind }) => kind !== "filter") + 1);
  const table = runPlan({ source: { kind: "table", table: input }, steps: others }, context);
  let view = viewOf(table);
  for (const step of steps.slice(others.length))
    if (step.kind === "filter") view = filterView(step, view, [], context);
  const [selection, ...more] = new Set(Array.from(view.columns.values(), (column) => column.selection));
  if (!selection || more.length > 0) return { table: gather(view), rows: null };
  return {
    table: buildTable(view.fields, table.height, (name) => view.columns.get(name)!.column),
    rows: selection.rows,
  };
}
