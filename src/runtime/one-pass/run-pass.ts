import { isSmallEnough } from "../../codegen/instantiate.js";
import { layOut } from "../../codegen/layout.js";
import { totalsLoop } from "../../codegen/totals-loop.js";
import type { Column } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { ComputeError } from "../../core/errors.js";
import { type Digit, spanOf } from "../../kernels/keys/digits.js";
import { type Checked, checkedColumn, dtypeOf } from "../../plan/checked.js";
import { rewrite } from "../../plan/expressions.js";
import { generatesKernels, layoutOf } from "../compiled.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { vector } from "../evaluate/operand.js";
import { kernelInput } from "../evaluate/run-kernel.js";
import { CellLayout } from "./cells.js";
import { type Fold, type Folded, FOLDS, MOST_ROWS } from "./folds.js";
import { heightOf, operandsOf, type Selection } from "./selection.js";
import { type Terms, termsOf } from "./terms.js";

/** A part of the rows' group ids. */
interface GroupDigit extends Digit {
  /** The rows of the selection, if it is to be read through them. */
  readonly rows: Int32Array | null;
}

export interface Grouping {
  readonly digits: readonly GroupDigit[];
  /** Where each group first appears, if that is known already. */
  readonly firsts: Int32Array | null;
}

export const ONE_GROUP: Grouping = { digits: [], firsts: null };

export interface Aggregated<Result = Column> {
  /** One for each expression, with the groups in order of first appearance. */
  readonly columns: Result[];
  /** Where in the selection each group first appears, in scratch memory. */
  readonly firsts: Int32Array;
}

/** More would make a loop too long for V8 to optimise. */
const MOST_AGGREGATES = 64;
/** Cells are found by 32-bit integers, and this many take a gigabyte. */
const MOST_CELLS = 2 ** 27;

/** What one pass must compute for these expressions, or null where each aggregate is better left to its kernel. */
export function planPass(exprs: readonly Checked[], selection: Selection, context: Context): Terms | null {
  const height = heightOf(selection);
  if (height < context.tuning.fewestRowsInOnePass || height > MOST_ROWS || !generatesKernels(context))
    return null;
  const terms = termsOf(exprs);
  return terms !== null && terms.aggregates.length <= MOST_AGGREGATES && isSmallEnough(terms.program)
    ? terms
    : null;
}

/**
 * Reads the selected rows once, for all the aggregates and the arithmetic under them. It gives null where integers
 * need 64 bits, and on any failure: the kernels then find out whether that matters, and whom to blame.
 */
export function runPass(
  exprs: readonly Checked[],
  terms: Terms,
  selection: Selection,
  grouping: Grouping,
  context: Context,
): Aggregated | null {
  try {
    const aggregated = foldTerms(terms, ({ op }) => FOLDS[op], selection, grouping, context);
    return aggregated && { ...aggregated, columns: arithmeticOn(aggregated, exprs, terms, context) };
  } catch (error) {
    if (error instanceof ComputeError) return null;
    throw error;
  }
}

/** The pass itself, with a result for each of the aggregates. It may throw a `ComputeError`. */
export function foldTerms<Result>(
  { aggregates, slots, program }: Terms,
  foldOf: (aggregate: Folded) => Fold<Result>,
  selection: Selection,
  { digits, firsts: known }: Grouping,
  context: Context,
): Aggregated<Result> | null {
  const height = heightOf(selection);
  const operands = operandsOf(program.inputs, selection, context);
  const inputs = operands.map((operand, i) => layoutOf(operand, program.inputs[i].dtype));
  const layout = layOut(program, inputs, true);
  const held = [...inputs, ...layout.steps];
  if (slots.some((slot) => held[slot].form === "bigint")) return null;

  const cellLayout = new CellLayout();
  const finishers = aggregates.map((aggregate, i) => {
    const slot = slots[i];
    const mayBeNull =
      inputs.at(slot)?.nullable ?? program.instructions[slot - inputs.length].call.nulls !== "never";
    const { form, bounds } = held[slot];
    return foldOf(aggregate)(cellLayout, { slot, form, bounds, mayBeNull, rows: height }, aggregate.dtype);
  });
  const span = spanOf(digits);
  if (span * cellLayout.initial.length > MOST_CELLS) return null;

  const codes = digits.map(({ column, rows }) => vector(column, null, rows));
  const loop = totalsLoop({
    program,
    layout,
    digits: codes.map((code) => layoutOf(code, "i64")),
    totals: cellLayout.totals,
    findsGroups: known === null,
  });
  const weights = weightsOf(digits, cellLayout.initial.length);
  const cells = cellLayout.allocate(span);
  const room = known ?? scratchInts(Math.min(span, height + 1));
  const calls = program.instructions.map(({ call }) => call);
  const found = loop(
    [...operands, ...codes].map(kernelInput),
    calls,
    height,
    selection.rows,
    weights,
    cells,
    room,
  );
  if (typeof found !== "number") return null;

  const firsts = known ?? room.subarray(0, found);
  const starts = scratchInts(firsts.length).fill(weights[0]);
  digits.forEach((digit, i) => moveStarts(starts, digit, weights[i + 1], firsts));
  const columns = finishers.map((finish) => finish({ cells, starts }));
  return columns.every((column) => column !== null) ? { columns, firsts } : null;
}

/** Mixed radix, modulo 2^32. The first weight takes off what the digits' least values add. */
function weightsOf(digits: readonly Digit[], cellsInGroup: number): Int32Array {
  const weights = new Int32Array(digits.length + 1);
  let weight = cellsInGroup;
  digits.forEach(({ min, span }, i) => {
    weights[0] -= Math.imul(min, weight);
    weights[i + 1] = weight;
    weight *= span;
  });
  return weights;
}

function moveStarts(
  starts: Int32Array,
  { column: { values }, rows }: GroupDigit,
  weight: number,
  firsts: Int32Array,
): void {
  for (let group = 0; group < starts.length; group++) {
    starts[group] += Math.imul(values[rows === null ? firsts[group] : rows[firsts[group]]], weight);
  }
}

/** The expressions, on a table with a row for each group and a column for each aggregate. */
function arithmeticOn(
  { columns, firsts }: Aggregated,
  exprs: readonly Checked[],
  { aggregates }: Terms,
  context: Context,
): Column[] {
  const named = new Map<Checked, Checked>(
    aggregates.map((call, i) => [call, checkedColumn(String(i), dtypeOf(call))]),
  );
  const table: Table = {
    fields: new Map(aggregates.map((call, i) => [String(i), dtypeOf(call)])),
    columns: new Map(columns.map((column, i) => [String(i), column])),
    height: firsts.length,
  };
  const byRow = rewrite(
    exprs,
    (node) => named.get(node) ?? (node.length === "scalar" ? { ...node, length: "rows" } : node),
  );
  return evaluateRows(byRow, table, context);
}
