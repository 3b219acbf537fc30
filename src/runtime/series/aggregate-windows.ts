import type { Column } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { gatherInts } from "../../columns/gather.js";
import { fillWithPositions } from "../../columns/positions.js";
import { withScratch } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { ComputeError } from "../../core/errors.js";
import { buildUp, postOrder } from "../../core/post-order.js";
import { invert } from "../../kernels/partition.js";
import { sizesOf, type Windows } from "../../kernels/sliding/windows.js";
import { ruleOf } from "../../ops/table.js";
import { type Checked, type CheckedCall, checkedColumn, dtypeOf, type Output } from "../../plan/checked.js";
import { callsOf, exprsOf } from "../../plan/expressions.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { checkCells } from "../steps/result-size.js";
import { takeRows } from "../steps/take-rows.js";
import { aggregateCopies } from "./copied-windows.js";
import { canSlide, type Slid, slideAggregate } from "./sliding-aggregates.js";

/** Aggregates the windows with these numbers by copying their rows. */
type Copy = (expr: Checked, numbers: Int32Array) => Column;

/**
 * A column for each output, with a value for each window. Where windows overlap, an output slides along them if
 * all its aggregates can, and otherwise each window's rows are copied.
 * @param order the table's row at each of the places that the windows count
 */
export function aggregateWindows(
  outputs: readonly Output[],
  table: Table,
  order: Int32Array,
  windows: Windows,
  context: Context,
): Column[] {
  const exprs = [...new Set(exprsOf(outputs))];
  const total = sizesOf(windows).reduce((sum, size) => sum + size, 0);
  const copied = total <= order.length ? exprs : exprs.filter((expr) => !partsOf(expr).every(canSlide));
  const collectors = callsOf(copied).filter(({ op }) => op === "implode" || op === "str.join");
  if (collectors.length > 0)
    checkCells(`${collectors[0].op} of each window`, total, collectors.length, context, "shorten period");

  const copies = copied.length === 0 ? [] : aggregateCopies(copied, table, order, windows, context);
  const columns = new Map(copied.map((expr, i) => [expr, copies[i]]));
  const slid = new Map<Checked, Slid>();
  const copy: Copy = (expr, numbers) => {
    const chosen = { starts: gatherInts(windows.starts, numbers), ends: gatherInts(windows.ends, numbers) };
    return aggregateCopies([expr], table, order, chosen, context)[0];
  };
  for (const expr of exprs.filter((each) => !columns.has(each))) {
    const parts = partsOf(expr);
    for (const part of parts.filter((each) => !slid.has(each))) {
      slid.set(
        part,
        withScratch(() => slideAggregate(part, table, order, windows, context)),
      );
    }
    columns.set(
      expr,
      combine(
        expr,
        new Map(parts.map((part) => [part, slid.get(part)!])),
        windows.starts.length,
        copy,
        context,
      ),
    );
  }
  return outputs.map(({ expr }) => columns.get(expr)!);
}

/** The outermost calls that read more than one row. */
function partsOf(expr: Checked): CheckedCall[] {
  const isPart = (node: Checked): node is CheckedCall =>
    node.kind === "call" && ruleOf(node.op).reach !== "row";
  return postOrder([expr], (node) => (isPart(node) ? [] : node.args)).filter(isPart);
}

/** Computes an expression from its aggregates. The windows in doubt are copied, which gives their value or their error. */
function combine(
  expr: Checked,
  parts: ReadonlyMap<Checked, Slid>,
  count: number,
  copy: Copy,
  context: Context,
): Column {
  const doubts = [...parts.values()].flatMap(({ inDoubt }) => inDoubt);
  const isInDoubt = (window: number): boolean => doubts.some((marks) => marks[window] > 0);
  const all = fillWithPositions(new Int32Array(count));
  if (doubts.length === 0) return fromParts(expr, parts, all, copy, context);
  const [sure, unsure] = [all.filter((window) => !isInDoubt(window)), all.filter(isInDoubt)];
  const both = concatColumns([fromParts(expr, parts, sure, copy, context), copy(expr, unsure)]);
  all.set(sure);
  all.set(unsure, sure.length);
  const places = new Int32Array(count);
  invert(all, places);
  return take(both, places);
}

function fromParts(
  expr: Checked,
  parts: ReadonlyMap<Checked, Slid>,
  numbers: Int32Array,
  copy: Copy,
  context: Context,
): Column {
  const names = new Map([...parts.keys()].map((part, i) => [part, String(i)]));
  const fields = new Map([...names].map(([part, name]) => [name, dtypeOf(part)]));
  const columns = new Map([...names].map(([part, name]) => [name, parts.get(part)!.column]));
  const [overRows] = buildUp<Checked, Checked>([expr], (node, args) => {
    if (names.has(node)) return checkedColumn(names.get(node)!, dtypeOf(node));
    return node.length === "scalar" ? { ...node, args, length: "rows" } : node;
  });
  try {
    return evaluateRows(
      [overRows],
      takeRows({ fields, columns, height: numbers.length }, numbers, fields),
      context,
    )[0];
  } catch (error) {
    // A copy raises it again, naming the aggregates and a row of the input.
    if (error instanceof ComputeError) copy(expr, Int32Array.of(numbers[error.row ?? 0]));
    throw error;
  }
}
