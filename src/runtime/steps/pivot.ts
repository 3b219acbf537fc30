import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { type Dtype, type Fields, type Kind, kindOf } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { formatScalar, formatTuple } from "../../core/format-scalar.js";
import type { Scalar } from "../../core/scalar.js";
import { firstRows, groupRows } from "../../kernels/group-rows.js";
import { checkedColumn, dtypeOf } from "../../plan/checked.js";
import { castTo } from "../../plan/coerce.js";
import type { Pivot } from "../../plan/pivot.js";
import type { Context } from "../context.js";
import { evaluateEveryGroup, evaluateRows } from "../evaluate.js";
import { checkCells } from "./result-size.js";
import { columnsNamed, takeRows } from "./take-rows.js";

/** One row for each distinct `index`, and one column for each value and distinct `on`, as they first appear. */
export function runPivot({ on, index, values, oneRowPerCell }: Pivot, table: Table, context: Context): Table {
  const fieldsNamed = (names: readonly string[]): Fields =>
    new Map(names.map((name) => [name, table.fields.get(name)!]));
  const indexFields = fieldsNamed(index);
  if (table.height === 0) return takeRows(table, new Int32Array(0), indexFields);

  const down = groupRows(columnsNamed(table, index), table.height, context.accelerators);
  const across = groupRows(columnsNamed(table, on), table.height, context.accelerators);
  checkCells("pivot", down.count, index.length + across.count * values.length, context);
  const cells = groupRows(columnsNamed(table, on), table.height, context.accelerators, down);
  const headingRows = firstRows(across);
  const headings = headingsOf(takeRows(table, headingRows, fieldsNamed(on)), context);
  // For each new column, the cell in each of its rows. Every empty cell is the group after the last, which has no rows.
  const layout = headings.map(() => new Int32Array(down.count).fill(cells.count));
  cells.ids!.forEach((cell, row) => {
    const position = across.ids![row];
    // Cells are numbered as they appear, so the first row that differs from its cell's number is a repeat.
    if (oneRowPerCell && cell !== row) {
      const value = headings[position];
      throw new DataError(
        `rows ${cell} and ${row} both fill one cell of the pivot's column '${value}': name an aggregate, such as "sum" or "first"`,
        { row, value },
      );
    }
    layout[position][down.ids?.[row] ?? 0] = cell;
  });
  const withEmpty = { ids: cells.ids, count: cells.count + 1, length: cells.length };

  const fields = new Map<string, Dtype>(indexFields);
  const columns = new Map(takeRows(table, firstRows(down), indexFields).columns);

  for (const { name: valueName, expr } of values) {
    const contents = evaluateEveryGroup(expr, table, withEmpty, context);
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

/** Whether a value names its column by its cast to text. The others are shown as a printed table shows them. */
const IS_HEADED_BY_CAST: Readonly<Record<Kind, boolean>> = {
  i64: true,
  u32: true,
  f64: true,
  str: true,
  bool: true,
  date: true,
  datetime: true,
  duration: true,
  decimal: true,
  enum: true,
  struct: false,
  list: false,
};

/** Names a column for each row of `keys`: a value cast to text, or `{"A",1}` for several. */
function headingsOf(keys: Table, context: Context): string[] {
  const exprs = [...keys.fields].map(([name, dtype]) => checkedColumn(name, dtype));
  const isPlain = exprs.length === 1 && IS_HEADED_BY_CAST[kindOf(exprs[0].dtype)];
  const shown = isPlain ? [castTo(exprs[0], "str")] : exprs;
  const readers = evaluateRows(shown, keys, context).map(scalarReader);
  return Array.from({ length: keys.height }, (_, row) => {
    const members = shown.map(({ dtype }, i): [Scalar, Dtype] => [readers[i](row), dtype]);
    if (members.some(([value]) => value === null)) return "null";
    return members.length === 1 ? formatScalar(...members[0]) : formatTuple(members);
  });
}
