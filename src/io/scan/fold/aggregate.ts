import type { Column } from "../../../columns/column.js";
import { withScratch } from "../../../columns/scratch.js";
import type { Table } from "../../../columns/table.js";
import { take } from "../../../columns/take.js";
import { type Fields, withNullability } from "../../../core/dtype.js";
import { ComputeError } from "../../../core/errors.js";
import { groupRows } from "../../../kernels/group-rows.js";
import { tally } from "../../../kernels/groups.js";
import { ruleOf } from "../../../ops/table.js";
import {
  type Checked,
  type CheckedCall,
  checkedColumn,
  dtypeOf,
  type Output,
} from "../../../plan/checked.js";
import { areRowWise, callsOf, canFail, exprsOf, rewrite } from "../../../plan/expressions.js";
import { formatExpr } from "../../../plan/format-expr.js";
import { implementationOf } from "../../../rowwise/table.js";
import type { Context } from "../../../runtime/context.js";
import { evaluateRows, isSingle } from "../../../runtime/evaluate.js";
import { gatheredFor, heightOf } from "../../../runtime/one-pass/selection.js";
import { project } from "../../../runtime/steps/take-rows.js";
import { restated } from "../locate-failure.js";
import { accumulatorOf } from "./accumulators.js";
import type { Fold } from "./fold.js";
import { startInOnePass } from "./one-pass.js";

/**
 * Folds aggregates, by group if there are keys. A state has a row for each group, in the order in which they first
 * came, with its keys and then the columns of each aggregate's accumulator.
 */
export function aggregateFold(
  keys: readonly Output[],
  { outputs, fields }: { readonly outputs: readonly Output[]; readonly fields: Fields },
  onNoRows: () => Table,
  context: Context,
): Fold | undefined {
  const exprs = exprsOf(outputs);
  const calls = callsOf(exprs).filter(({ op }) => ruleOf(op).reach !== "row");
  const isFoldable = keys.length + calls.length > 0 && areRowWise(exprsOf(keys)) && exprs.every(isSingle);
  if (!isFoldable || !calls.every(hasRowWiseOperands) || callsOf(exprs).some(mayHideFailure))
    return undefined;
  const accumulators = calls.flatMap((call) => accumulatorOf(call, context.accelerators) ?? []);
  if (accumulators.length < calls.length) return undefined;
  const keyExprs = exprsOf(keys);
  const inputs = [...keyExprs, ...calls.flatMap(({ args }) => args)];

  function reduce(columns: readonly Column[], height: number, stage: "start" | "merge"): Table {
    const rest = [...columns];
    const keyColumns = rest.splice(0, keys.length);
    return withScratch(() => {
      const groups = groupRows(keyColumns, height, context.accelerators);
      const { firsts } = tally(groups);
      const states = accumulators.flatMap((accumulator, i) =>
        accumulator[stage](
          rest.splice(0, stage === "start" ? calls[i].args.length : accumulator.width),
          groups,
        ),
      );
      return numberedTable([...keyColumns.map((column) => take(column, firsts)), ...states], groups.count);
    });
  }

  function finish({ columns, height }: Table): Table {
    const rest = [...columns.values()];
    const named = keys.map(({ name }): [string, Column] => [name, rest.shift()!]);
    const results = accumulators.map((accumulator) => accumulator.finish(rest.splice(0, accumulator.width)));
    const values = evaluateAround(exprs, calls, numberedTable(results, height), context);
    outputs.forEach(({ name }, i) => named.push([name, values[i]]));
    return project({ fields, columns: new Map(named), height }, fields);
  }

  return {
    start(selection) {
      const state = startInOnePass(keyExprs, calls, selection, context);
      if (state !== null) return numberedTable(state, state[0].length);
      const columns = evaluateRows(inputs, gatheredFor(inputs, selection), context, inputs);
      return reduce(columns, heightOf(selection), "start");
    },
    merge: ({ columns, height }) => reduce([...columns.values()], height, "merge"),
    finish: (state) => (state === undefined ? onNoRows() : finish(state)),
  };
}

function hasRowWiseOperands({ args }: CheckedCall): boolean {
  return areRowWise(args) && args.every(({ length }) => length === "rows");
}

/** A fold raises an aggregate's failure at once, which would be wrong where its result may go unused. */
function mayHideFailure(call: CheckedCall): boolean {
  if (call.length !== "scalar" || ruleOf(call.op).reach !== "row") return false;
  const mayIgnore = (operand: Checked): boolean =>
    implementationOf(call).sees !== undefined ||
    call.args.some((other) => other !== operand && other.nulls !== "never");
  return call.args.some((operand) => canFail(operand) && mayIgnore(operand));
}

function numberedTable(columns: readonly Column[], height: number): Table {
  const fields = new Map(columns.map(({ dtype }, i) => [nameAt(i), withNullability(dtype, true)]));
  return { fields, columns: new Map(columns.map((column, i) => [nameAt(i), column])), height };
}

const nameAt = (position: number): string => `#${position}`;

/** Evaluates what stands around the aggregates, given a table of their results. */
function evaluateAround(
  exprs: readonly Checked[],
  calls: readonly CheckedCall[],
  results: Table,
  context: Context,
): Column[] {
  const columns = calls.map((call, i) => checkedColumn(nameAt(i), dtypeOf(call)));
  const rowWise = rewrite(exprs, (node) => {
    const position = calls.indexOf(node as CheckedCall);
    if (position !== -1) return columns[position];
    return node.length === "scalar" ? { ...node, length: "rows" } : node;
  });
  try {
    return evaluateRows(rowWise, results, context);
  } catch (error) {
    if (!(error instanceof ComputeError)) throw error;
    const expression = columns.reduce(
      (text, column, i) => text?.replaceAll(formatExpr(column), () => formatExpr(calls[i])),
      error.expression,
    );
    throw restated(error, { expression });
  }
}
