import { type AccumulatorKind, ACCUMULATORS } from "../../codegen/accumulators.js";
import type { Total } from "../../codegen/totals-loop.js";
import { resultArray } from "../../columns/allocate.js";
import { scratchFloats } from "../../columns/scratch.js";

/** Gives each total its place among the cells of a group. Aggregates that need the same total share it. */
export class CellLayout {
  readonly totals: (Total & { readonly cell: number })[] = [];
  /** What a group's cells hold before its first row. */
  readonly initial: number[];

  /** @param countsRows whether the first cell is for the group's number of rows */
  constructor(countsRows: boolean) {
    this.initial = countsRows ? [0] : [];
  }

  /** The first cell of a total. */
  cellFor(kind: AccumulatorKind, slot: number): number {
    const shared = this.totals.find((total) => total.kind === kind && total.slot === slot);
    if (shared !== undefined) return shared.cell;
    const cell = this.initial.length;
    this.totals.push({ kind, slot, cell });
    this.initial.push(...ACCUMULATORS[kind].initial);
    return cell;
  }

  /** The cells of this many groups, in scratch memory. */
  allocate(groups: number): Float64Array {
    const cells = scratchFloats(groups * this.initial.length);
    if (this.initial.every((value) => value === 0)) return cells.fill(0);
    cells.set(this.initial);
    for (let done = this.initial.length; done < cells.length; done *= 2) cells.copyWithin(done, 0, done);
    return cells;
  }
}

/** The cells once all rows are in. */
export interface Filled {
  readonly cells: Float64Array;
  /** Where the cells of each group begin, in the order of the result. */
  readonly starts: Int32Array;
  /** How many rows each has, in the same order. */
  readonly sizes: Int32Array;
}

/** One cell of every group, in a new array. */
export function cellOfEach({ cells, starts }: Filled, cell: number): Float64Array {
  const values = resultArray(Float64Array, starts.length);
  for (let group = 0; group < starts.length; group++) values[group] = cells[starts[group] + cell];
  return values;
}

/** As `cellOfEach`, for a cell that counts rows. */
export function countOfEach({ cells, starts }: Omit<Filled, "sizes">, cell: number): Int32Array {
  const counts = resultArray(Int32Array, starts.length);
  for (let group = 0; group < starts.length; group++) counts[group] = cells[starts[group] + cell];
  return counts;
}
