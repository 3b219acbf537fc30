import { resultArray } from "../../columns/allocate.js";
import { borrow } from "../../columns/borrow.js";
import type { Column } from "../../columns/column.js";
import { gatherInts } from "../../columns/gather.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Table } from "../../columns/table.js";
import { isEveryRow, take } from "../../columns/take-rows.js";
import type { Fields } from "../../core/dtype.js";
import type { Checked } from "../../plan/checked.js";
import { columnsOf } from "../../plan/expressions.js";
import { buildTable } from "../steps/take-rows.js";

/** A table whose columns have not been gathered. Filters and joins change only the lists of rows. */
export interface View {
  readonly fields: Fields;
  readonly columns: ReadonlyMap<string, Selected>;
  readonly height: number;
}

export interface Selected {
  readonly column: Column;
  /** Null for a column that is in place. Columns that come from one table share one. */
  readonly selection: Selection | null;
}

export interface Selection {
  /** For each row of the view, the row of the column. */
  readonly rows: Int32Array;
  readonly isScratch: boolean;
}

export const inPlace = (column: Column): Selected => ({ column, selection: null });

export function buildView(fields: Fields, height: number, columnOf: (name: string) => Selected): View {
  const columns = new Map<string, Selected>();
  for (const name of fields.keys()) columns.set(name, columnOf(name));
  return { fields, columns, height };
}

export function viewOf({ fields, columns, height }: Table): View {
  return buildView(fields, height, (name) => inPlace(columns.get(name)!));
}

/** A function that gives any column of the view at these rows, which may be scratch memory. */
export function selector({ columns, height }: View, rows: Int32Array): (name: string) => Selected {
  if (rows.length === height && isEveryRow(rows)) return (name) => columns.get(name)!;
  const change = changeSelections((earlier) => ({
    rows: earlier === null ? rows : gatherInts(earlier.rows, rows, scratchInts(rows.length)),
    isScratch: true,
  }));
  return (name) => change(columns.get(name)!);
}

/** The given rows of the columns that `fields` names. */
export function atRows(view: View, rows: Int32Array, fields = view.fields): View {
  return buildView(fields, rows.length, selector(view, rows));
}

/** The same view with no scratch memory in it, so that it outlasts the step. */
export function lasting({ fields, columns, height }: View): View {
  const change = changeSelections((selection) => {
    if (!selection?.isScratch) return selection;
    const rows = resultArray(Int32Array, height);
    rows.set(selection.rows);
    return { rows, isScratch: false };
  });
  return buildView(fields, height, (name) => change(columns.get(name)!));
}

/** Each selection is changed once, however many columns share it. */
function changeSelections(
  change: (selection: Selection | null) => Selection | null,
): (given: Selected) => Selected {
  const changed = new Map<Selection | null, Selection | null>();
  return ({ column, selection }) => {
    if (!changed.has(selection)) changed.set(selection, change(selection));
    return { column, selection: changed.get(selection)! };
  };
}

export function gatherColumn({ column, selection }: Selected): Column {
  return selection === null ? column : take(column, selection.rows);
}

export function fieldsNamed({ fields }: View, names: Iterable<string>): Fields {
  return new Map(Array.from(names, (name) => [name, fields.get(name)!]));
}

/** The columns that `fields` names, each in place. */
export function gather({ columns, height, fields: all }: View, fields = all): Table {
  return buildTable(fields, height, (name) => gatherColumn(columns.get(name)!));
}

/** As `gatherColumn`, for work whose result holds nothing of the column. It may be scratch memory. */
export function borrowColumn({ column, selection }: Selected): Column {
  return selection === null ? column : borrow(column, selection.rows);
}

/** The columns that these expressions read, as `borrowColumn` gives them. */
export function borrowFor(exprs: readonly Checked[], view: View): Table {
  return buildTable(fieldsNamed(view, columnsOf(exprs)), view.height, (name) =>
    borrowColumn(view.columns.get(name)!),
  );
}
