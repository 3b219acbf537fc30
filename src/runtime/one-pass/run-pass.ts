import { isSmallEnough } from "../../codegen/instantiate.js";
import { layOut } from "../../codegen/layout.js";
import { totalsLoop } from "../../codegen/totals-loop.js";
import type { Column } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { ComputeError } from "../../core/errors.js";
import { spanOf } from "../../kernels/keys/digits.js";
import { type Checked, checkedColumn, dtypeOf } from "../../plan/checked.js";
import { rewrite } from "../../plan/expressions.js";
import { generatesKernels, layoutOf } from "../compiled.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { vector } from "../evaluate/operand.js";
import { kernelInput } from "../evaluate/run-kernel.js";
import { CellLayout, countOfEach } from "./cells.js";
import { type Fold, type Folded, FOLDS, MOST_ROWS } from "./folds.js";
import { type Grouping, sizesInOrder, startsOf, weightsOf } from "./grouping.js";
import { heightOf, operandsOf, type Selection } from "./selection.js";
import { type Terms, termsOf } from "./terms.js";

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
export function planPass(
  exprs: readonly Checked[],
  selection: Selection,
  context: Context,
  predicate?: Checked,
): Terms | null {
  const height = heightOf(selection);
  if (height < context.tuning.fewestRowsInOnePass || height > MOST_ROWS || !generatesKernels(context))
    return null;
  const terms = termsOf(exprs, predicate);
  return terms !== null && terms.aggregates.length <= MOST_AGGREGATES && isSmallEnough(terms.program)
    ? terms
    : null;
}

/** Whether a pass spares the kernels a column: one that they would have to gather or compute. */
export function savesColumns({ aggregates, program }: Terms, { rows }: Selection): boolean {
  return aggregates.length > 0 && (rows !== null || program.instructions.length > 0);
}

/** Whether it does that, or spares them going through the groups' ids again for another column. */
export function savesWork(terms: Terms, selection: Selection): boolean {
  return savesColumns(terms, selection) || terms.aggregates.filter(({ op }) => op !== "len").length > 1;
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
  { digits, tally: known }: Grouping,
  context: Context,
): Aggregated<Result> | null {
  const height = heightOf(selection);
  const operands = operandsOf(program.inputs, selection, context);
  const inputs = operands.map((operand, i) => layoutOf(operand, program.inputs[i].dtype));
  const layout = layOut(program, inputs, true);
  const held = [...inputs, ...layout.steps];
  if (slots.some((slot) => held[slot].form === "bigint")) return null;

  const cellLayout = new CellLayout(known === null);
  const finishers = aggregates.map((aggregate, i) => {
    const slot = slots[i];
    const mayBeNull =
      inputs.at(slot)?.nullable ?? program.instructions[slot - inputs.length].call.nulls !== "never";
    const { dtype } = aggregate.args.at(0) ?? aggregate;
    const { form, bounds } = held[slot];
    return foldOf(aggregate)(
      cellLayout,
      { slot, dtype, form, bounds, mayBeNull, rows: height },
      aggregate.dtype,
    );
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
  const room = known?.firsts ?? scratchInts(Math.min(span, height + 1));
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

  const firsts = known?.firsts ?? room.subarray(0, found);
  const starts = startsOf(firsts, digits, weights);
  const sizes = known === null ? countOfEach({ cells, starts }, 0) : sizesInOrder(known, digits);
  const columns = finishers.map((finish) => finish({ cells, starts, sizes }));
  return columns.every((column) => column !== null) ? { columns, firsts } : null;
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
