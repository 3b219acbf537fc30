import type { Table } from "../../columns/table.js";
import { takeOrNull } from "../../columns/take.js";
import type { Fields } from "../../core/dtype.js";
import type { Output } from "../../plan/checked.js";
import { columnsOf, exprsOf } from "../../plan/expressions.js";
import type { Step } from "../../plan/step.js";
import { isOptional, type JoinSide, type JoinStep } from "../../plan/steps/join.js";
import { only } from "../../plan/steps/parts.js";
import { columnsNeededBy, definitionOfStep } from "../../plan/steps/table.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { aggregateRows } from "../steps/aggregate.js";
import { pairRows } from "../steps/join.js";
import { selectRows } from "../steps/select.js";
import { runnerOf } from "../steps/table.js";
import { buildTable } from "../steps/take-rows.js";
import {
  borrowFor,
  buildView,
  fieldsNamed,
  gather,
  gatherColumn,
  inPlace,
  type Selected,
  selector,
  type View,
  viewOf,
} from "./view.js";

/** Gathers only the keys, and the columns of a side that may have no row. */
export function joinViews(step: JoinStep, left: View, right: View, context: Context): View {
  const rows = pairRows(step, borrowFor(step.leftKeys, left), borrowFor(step.rightKeys, right), context);
  function columnsFrom(side: JoinSide, view: View): (name: string) => Selected {
    if (!isOptional(side, step.how)) return selector(view, rows[side]);
    return (name) => inPlace(takeOrNull(gatherColumn(view.columns.get(name)!), rows[side]));
  }
  const from = { left: columnsFrom("left", left), right: columnsFrom("right", right) };
  const columns = new Map(step.columns.map(({ name, side, source }) => [name, from[side](source)]));
  return { fields: step.fields, columns, height: rows.left.length };
}

/** Runs any other step, on only the columns that it needs. */
export function runOnView(step: Step, view: View, context: Context, sides: readonly Table[]): View {
  const outputs = definitionOfStep(step).projection(step);
  if (outputs !== null) return projectView(step, outputs, view, context);
  const fields = only(view.fields, columnsNeededBy(step));
  if (step.kind === "aggregate")
    return viewOf(aggregateRows(step, ...throughOneSelection(view, fields), context));
  if (step.kind === "select") return viewOf(selectRows(step, ...throughOneSelection(view, fields), context));
  return viewOf(runnerOf(step)(step, gather(view, fields), context, sides));
}

/** A table and some of its rows. Nothing is gathered if the columns share their selection. */
function throughOneSelection(view: View, fields: Fields): [table: Table, rows: Int32Array | null] {
  const [first, ...others] = Array.from(fields.keys(), (name) => view.columns.get(name)!);
  if (!first?.selection || others.some(({ selection }) => selection !== first.selection))
    return [gather(view, fields), null];
  return [
    buildTable(fields, first.column.length, (name) => view.columns.get(name)!.column),
    first.selection.rows,
  ];
}

/** A column that is only passed on, or renamed, stays where it is. */
function projectView({ fields }: Step, outputs: readonly Output[], view: View, context: Context): View {
  const computed = exprsOf(outputs).filter(({ kind }) => kind !== "column");
  const results = evaluateRows(computed, gather(view, fieldsNamed(view, columnsOf(computed))), context);
  let next = 0;
  const made = new Map(
    outputs.map(({ name, expr }) => [
      name,
      expr.kind === "column" ? view.columns.get(expr.name)! : inPlace(results[next++]),
    ]),
  );
  return buildView(fields, view.height, (name) => made.get(name) ?? view.columns.get(name)!);
}
