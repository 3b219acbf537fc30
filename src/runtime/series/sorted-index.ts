import type { IntColumn } from "../../columns/column.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { baseOf } from "../../core/dtype.js";
import { ComputeError } from "../../core/errors.js";
import { type Integer, toInteger } from "../../core/scalar.js";
import { groupRows, idColumn } from "../../kernels/group-rows.js";
import { numbersOf } from "../../kernels/numbers.js";
import { groupedRows } from "../../kernels/partition.js";
import { sortRows } from "../../kernels/sort-rows.js";
import type { Indexed } from "../../plan/steps/windowed.js";
import type { Context } from "../context.js";
import { columnsNamed } from "../steps/take-rows.js";
import { Axis } from "./axis.js";
import { plus } from "./exact.js";

/** A table's rows by group and then by index, in scratch memory. Groups go by first appearance, and ties keep their order. */
export interface SortedIndex {
  readonly axis: Axis;
  /** The row at each place. */
  readonly rows: Int32Array;
  /** The index at each place. */
  readonly values: ArrayLike<Integer>;
  /** Group `g` has the places from `starts[g]` up to `starts[g + 1]`. None is empty. */
  readonly starts: Int32Array;
}

export function sortedIndex(
  verb: string,
  { index, keys }: Indexed,
  table: Table,
  { accelerators }: Context,
): SortedIndex {
  const column = table.columns.get(index) as IntColumn;
  const row = column.validity?.indexOf(0) ?? -1;
  if (row !== -1) {
    throw new ComputeError(
      `${verb}, row ${row}: the index '${index}' is null; drop such rows with dropNulls, or fill them with fillNull`,
      { row, value: null },
    );
  }
  const { height } = table;
  const axis = new Axis(baseOf(table.fields.get(index)!));
  const groups = groupRows(columnsNamed(table, keys), height, accelerators);
  const { rows, starts } =
    groups.ids === null
      ? {
          rows: fillWithPositions(scratchInts(height)),
          starts: Int32Array.from(height === 0 ? [0] : [0, height]),
        }
      : groupedRows(groups);
  const values = valuesAt(column, rows);
  if (risesInEachGroup(values, starts)) return { axis, rows, values, starts };
  const by = groups.ids === null ? [column] : [idColumn(groups), column];
  const sorted = sortRows(
    by.map((key) => ({ column: key, descending: false, nullsLast: false })),
    accelerators,
  );
  return { axis, rows: sorted, values: valuesAt(column, sorted), starts };
}

function valuesAt(column: IntColumn, rows: Int32Array): ArrayLike<Integer> {
  const taken = take(column, rows) as IntColumn;
  return taken.values instanceof BigInt64Array ? Array.from(taken.values, toInteger) : numbersOf(taken);
}

function risesInEachGroup(values: ArrayLike<Integer>, starts: Int32Array): boolean {
  for (let group = 0; group + 1 < starts.length; group++) {
    for (let place = starts[group] + 1; place < starts[group + 1]; place++) {
      if (values[place] < values[place - 1]) return false;
    }
  }
  return true;
}

/** A place among one group's values. It moves from where it last was, so a pass over the group costs one step a row. */
export class Cursor {
  readonly #values: ArrayLike<Integer>;
  readonly #first: number;
  readonly #end: number;
  readonly #passesEqual: boolean;
  #place: number;

  constructor({ values, starts }: SortedIndex, group: number, passesEqual: boolean) {
    this.#values = values;
    this.#place = this.#first = starts[group];
    this.#end = starts[group + 1];
    this.#passesEqual = passesEqual;
  }

  /** The first place that is above the bound, or equal to it unless it passes those. */
  seek(bound: Integer): number {
    const values = this.#values;
    const least = this.#passesEqual ? plus(bound, 1) : bound;
    let place = this.#place;
    while (place < this.#end && values[place] < least) place++;
    while (place > this.#first && values[place - 1] >= least) place--;
    return (this.#place = place);
  }
}
