import type { Column } from "../../columns/column.js";
import { gatherInts } from "../../columns/gather.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { groupByCode, groupRows, numbered } from "../../kernels/group-rows.js";
import { tally } from "../../kernels/groups.js";
import { codesAsDigit, digitsOf } from "../../kernels/keys/digits.js";
import type { Checked } from "../../plan/checked.js";
import { exprsOf } from "../../plan/expressions.js";
import type { AggregateStep } from "../../plan/steps/aggregate.js";
import type { Context } from "../context.js";
import { evaluateGroups } from "../evaluate.js";
import { allowEmptyGroups } from "../evaluate/empty-groups.js";
import { materialise, type Vector } from "../evaluate/operand.js";
import { type Aggregated, type Grouping, planPass, runPass } from "../one-pass/run-pass.js";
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
  const exprs = exprsOf(step.outputs);
  const terms = keys.length === 0 ? null : planPass(exprs, selection, context);
  const { columns, firsts } =
    (terms && runPass(exprs, terms, selection, groupingOf(keys, heightOf(selection), context), context)) ??
    runKernels(exprs, keys, selection, context, step.outputs);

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

/** The keys themselves where they will do, so that the pass finds the groups too. */
export function groupingOf(keys: readonly Vector[], height: number, { accelerators }: Context): Grouping {
  const own = digitsOf(
    keys.map(({ column }) => column),
    height,
  );
  if (own !== null)
    return { digits: own.map((digit, i) => ({ ...digit, rows: keys[i].rows })), firsts: null };
  const coded = groupByCode(keys.map(gathered), accelerators);
  const groups = coded.count > height + 1024 ? numbered(coded) : coded;
  const digit = codesAsDigit({ values: groups.ids!, span: Math.max(groups.count, 1) });
  return { digits: [{ ...digit, rows: null }], firsts: groups.tally?.firsts ?? null };
}

function runKernels(
  exprs: readonly Checked[],
  keys: readonly Vector[],
  selection: Selection,
  context: Context,
  owner: object,
): Aggregated {
  const groups = groupRows(
    keys.map(gathered),
    heightOf(selection),
    context.accelerators,
    undefined,
    allowEmptyGroups(exprs),
  );
  const columns = evaluateGroups(exprs, gatheredFor(exprs, selection), groups, context, owner);
  return { columns, firsts: tally(groups).firsts };
}
