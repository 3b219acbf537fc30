import { type Column, floatColumn } from "../../../columns/column.js";
import { gatherInts } from "../../../columns/gather.js";
import { take } from "../../../columns/take.js";
import { ComputeError } from "../../../core/errors.js";
import type { Checked, CheckedCall } from "../../../plan/checked.js";
import type { Context } from "../../../runtime/context.js";
import { cellOfEach } from "../../../runtime/one-pass/cells.js";
import { type Fold, type Folded, FOLDS } from "../../../runtime/one-pass/folds.js";
import { type Aggregated, foldTerms, planPass } from "../../../runtime/one-pass/run-pass.js";
import { heightOf, type Selection } from "../../../runtime/one-pass/selection.js";
import { groupingOf, keysOf } from "../../../runtime/steps/aggregate.js";
import { EXACT_TOTAL } from "./totals.js";

/** The keys and then the state of each aggregate, from the engine's one pass over a batch. Null where that declines. */
export function startInOnePass(
  keyExprs: readonly Checked[],
  calls: readonly CheckedCall[],
  selection: Selection,
  context: Context,
): Column[] | null {
  const terms = planPass(calls, selection, context);
  if (terms === null) return null;
  const keys = keysOf(keyExprs, selection, context, keyExprs);
  const grouping = groupingOf(keys, heightOf(selection), context);
  let result: Aggregated<Column[]> | null;
  try {
    result = foldTerms(terms, ({ op }) => STATES[op], selection, grouping, context);
  } catch (error) {
    // The pass may compute what a branch would not have. The kernels find out whether the failure matters.
    if (error instanceof ComputeError) return null;
    throw error;
  }
  if (result === null) return null;
  const { columns, firsts } = result;
  return [
    ...keys.map(({ column, rows }) => take(column, rows === null ? firsts : gatherInts(rows, firsts))),
    ...calls.flatMap((call) => columns[terms.aggregates.indexOf(call as Folded)]),
  ];
}

function mapped(fold: Fold, stateOf: (column: Column) => Column[]): Fold<Column[]> {
  return (...given) => {
    const finish = fold(...given);
    return (filled) => {
      const column = finish(filled);
      return column && stateOf(column);
    };
  };
}

const count = mapped(FOLDS.count, EXACT_TOTAL.of);

const total: Fold<Column[]> = (layout, term) => {
  if (term.form !== "float") return mapped(FOLDS.sum, EXACT_TOTAL.of)(layout, term, "i64");
  const cell = layout.cellFor("compensatedSum", term.slot);
  return (filled) => [cell, cell + 1].map((half) => floatColumn(cellOfEach(filled, half), null));
};

/** Each gives the state that its accumulator would start with. */
const STATES = {
  len: count,
  count,
  sum: total,
  mean(...given) {
    const [sums, sizes] = [total(...given), count(...given)];
    return (filled) => sums(filled)?.concat(sizes(filled)!) ?? null;
  },
  min: mapped(FOLDS.min, (least) => [least]),
  max: mapped(FOLDS.max, (greatest) => [greatest]),
} satisfies Record<Folded["op"], Fold<Column[]>>;
