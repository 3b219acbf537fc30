import type { Column } from "../../columns/column.js";
import { gatherInts } from "../../columns/gather.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { groupRows } from "../../kernels/group-rows.js";
import { type Groups, tally } from "../../kernels/groups.js";
import type { Checked } from "../../plan/checked.js";
import { exprsOf } from "../../plan/expressions.js";
import type { AggregateStep } from "../../plan/steps/aggregate.js";
import type { Context } from "../context.js";
import { evaluateGroups } from "../evaluate.js";
import { allowEmptyGroups } from "../evaluate/empty-groups.js";
import { materialise, type Vector } from "../evaluate/operand.js";
import { asOneGroup, byIds, byOwnDigits, type Grouping } from "../one-pass/grouping.js";
import { type Aggregated, planPass, runPass, savesWork } from "../one-pass/run-pass.js";
import { gatheredFor, heightOf, operandsOf, type Selection } from "../one-pass/selection.js";
import { byName } from "./select.js";
import { buildTable } from "./take-rows.js";

export function runAggregate(step: AggregateStep, table: Table, context: Context): Table {
  return aggregateRows(step, table, null, context);
}

/** Runs the step on the given rows of a table, or on all, and gathers them only if it must. */
export function aggregateRows(
  step: AggregateStep,
  table: Table,
  rows: Int32Array | null,
  context: Context,
): Table {
  const selection = { table, rows };
  const keys = keysOf(exprsOf(step.keys), selection, context, step.keys);
  const { columns, firsts } = aggregate(exprsOf(step.outputs), keys, selection, context, step.outputs);
  const aggregates = byName(step.outputs, columns);
  return buildTable(step.fields, firsts.length, (name) => {
    if (aggregates.has(name)) return aggregates.get(name)!;
    const key = keys[step.keys.findIndex((output) => output.name === name)];
    return take(key.column, key.rows === null ? firsts : gatherInts(key.rows, firsts));
  });
}

export function keysOf(
  exprs: readonly Checked[],
  selection: Selection,
  context: Context,
  owner: object,
): Vector[] {
  return operandsOf(exprs, selection, context, owner).map((key, i) =>
    key.column === null ? materialise(key, exprs[i].dtype, heightOf(selection), context.accelerators) : key,
  );
}

const gathered = ({ column, rows }: Vector): Column => (rows === null ? column : take(column, rows));

/** For a caller that wants a pass whatever it saves. */
export function groupingOf(keys: readonly Vector[], height: number, { accelerators }: Context): Grouping {
  if (keys.length === 0) return asOneGroup(height);
  return (
    byOwnDigits(keys, height) ??
    byIds(groupRows(keys.map(gathered), height, accelerators, undefined, true), true)!
  );
}

function aggregate(
  exprs: readonly Checked[],
  keys: readonly Vector[],
  selection: Selection,
  context: Context,
  owner: object,
): Aggregated {
  let found: Groups | undefined;
  const groups = (): Groups =>
    (found ??= groupRows(
      keys.map(gathered),
      heightOf(selection),
      context.accelerators,
      undefined,
      allowEmptyGroups(exprs),
    ));

  const terms = keys.length === 0 ? null : planPass(exprs, selection, context);
  const grouping =
    terms && (byOwnDigits(keys, heightOf(selection)) ?? byIds(groups(), savesWork(terms, selection)));
  return (
    (grouping && runPass(exprs, terms, selection, grouping, context)) ?? {
      columns: evaluateGroups(exprs, gatheredFor(exprs, selection), groups(), context, owner),
      firsts: tally(groups()).firsts,
    }
  );
}
