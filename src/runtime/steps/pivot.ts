import type { Column } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { type Dtype, type Fields, kindOf } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { formatScalar, formatTuple } from "../../core/format-scalar.js";
import type { Scalar } from "../../core/scalar.js";
import { firstRows, groupRows } from "../../kernels/group-rows.js";
import { type Groups, oneGroup } from "../../kernels/groups.js";
import { type Checked, checkedColumn, dtypeOf } from "../../plan/checked.js";
import { castTo } from "../../plan/meet.js";
import type { Pivot } from "../../plan/step.js";
import { evaluateGroups, evaluateRows } from "../evaluate.js";
import { checkCells } from "./result-size.js";
import { columnsNamed, takeRows } from "./take-rows.js";

/** One row for each distinct `index`, and one column for each value and distinct `on`, as they first appear. */
export function runPivot({ on, index, values, oneRowPerCell }: Pivot, table: Table): Table {
  const fieldsNamed = (names: readonly string[]): Fields =>
    new Map(names.map((name) => [name, table.fields.get(name)!]));
  const indexFields = fieldsNamed(index);
  if (table.height === 0) return takeRows(table, new Int32Array(0), indexFields);

  const down = groupRows(columnsNamed(table, index), table.height);
  const across = groupRows(columnsNamed(table, on), table.height);
  checkCells("pivot", down.count, index.length + across.count * values.length);
  const cells = groupRows(columnsNamed(table, on), table.height, down);
  const headingRows = firstRows(across);
  const headings = headingsOf(takeRows(table, headingRows, fieldsNamed(on)));
  if (oneRowPerCell) checkOneRowPerCell(cells, (row) => headings[across.ids?.[row] ?? 0]);

  const fields = new Map<string, Dtype>(indexFields);
  const columns = new Map(takeRows(table, firstRows(down), indexFields).columns);
  const layout = layOutCells(cells, down, across);
  for (const { name: valueName, expr } of values) {
    const contents = cellContents(expr, table, cells, cells.count < down.count * across.count);
    headings.forEach((heading, position) => {
      const name = values.length === 1 ? heading : `${valueName}_${heading}`;
      if (fields.has(name)) {
        const row = headingRows[position];
        const message = `row ${row}: the pivot would give two columns named '${name}'; rename the column or change the value`;
        throw new DataError(message, { column: on[0], row, value: heading });
      }
      fields.set(name, dtypeOf(expr));
      columns.set(name, take(contents, layout[position]));
    });
  }
  return { fields, columns, height: down.count };
}

/** The value of each cell that has rows and, after them, that of an empty cell: 0 for a sum, null for a mean. */
function cellContents(expr: Checked, table: Table, cells: Groups, someAreEmpty: boolean): Column {
  const [filled] = evaluateGroups([expr], table, cells);
  if (!someAreEmpty) return filled;
  const [empty] = evaluateGroups([expr], takeRows(table, new Int32Array(0), table.fields), oneGroup(0));
  return concatColumns([filled, empty]);
}

/** For each new column, the cell in each of its rows. An empty cell has the number after the last. */
function layOutCells(cells: Groups, down: Groups, across: Groups): Int32Array[] {
  const layout = Array.from({ length: across.count }, () => new Int32Array(down.count).fill(cells.count));
  firstRows(cells).forEach((row, cell) => {
    layout[across.ids?.[row] ?? 0][down.ids?.[row] ?? 0] = cell;
  });
  return layout;
}

/** Names a column for each row of `keys`: a value cast to text, or `{"A",1}` for several. */
function headingsOf(keys: Table): string[] {
  const exprs = [...keys.fields].map(([name, dtype]) => checkedColumn(name, dtype));
  const isPlain = exprs.length === 1 && kindOf(exprs[0].dtype) !== "struct";
  const shown = isPlain ? [castTo(exprs[0], "str")] : exprs;
  const readers = evaluateRows(shown, keys).map(scalarReader);
  return Array.from({ length: keys.height }, (_, row) => {
    const members = shown.map(({ dtype }, i): [Scalar, Dtype] => [readers[i](row), dtype]);
    if (members.some(([value]) => value === null)) return "null";
    return members.length === 1 ? formatScalar(...members[0]) : formatTuple(members);
  });
}

function checkOneRowPerCell(cells: Groups, headingAt: (row: number) => string): void {
  if (cells.count === cells.length) return;
  // Cells are numbered as they appear, so the first row that differs from its cell's number is a repeat.
  const row = cells.ids?.findIndex((cell, position) => cell !== position) ?? 1;
  const value = headingAt(row);
  throw new DataError(
    `rows ${cells.ids?.[row] ?? 0} and ${row} both fill one cell of the pivot's column '${value}': name an aggregate, such as "sum" or "first"`,
    { row, value },
  );
}
