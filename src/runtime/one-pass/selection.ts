import type { Table } from "../../columns/table.js";
import type { Checked } from "../../plan/checked.js";
import { columnsOf } from "../../plan/expressions.js";
import type { Context } from "../context.js";
import { evaluateRows } from "../evaluate.js";
import { constant, type Operand, vector } from "../evaluate/operand.js";
import { takeRows } from "../steps/take-rows.js";

/** Some rows of a table, in any order, which have not been gathered. */
export interface Selection {
  readonly table: Table;
  /** Null for all of them. */
  readonly rows: Int32Array | null;
}

export function heightOf({ table, rows }: Selection): number {
  return rows?.length ?? table.height;
}

/** The selected rows, of the columns that these expressions read. */
export function gatheredFor(exprs: readonly Checked[], { table, rows }: Selection): Table {
  if (rows === null) return table;
  return takeRows(
    table,
    rows,
    new Map(Array.from(columnsOf(exprs), (name) => [name, table.fields.get(name)!])),
  );
}

/**
 * The values of each expression in the selected rows. A column stays where it is, to be read through them.
 * @param owner as for `evaluateRows`
 */
export function operandsOf(
  exprs: readonly Checked[],
  selection: Selection,
  context: Context,
  owner?: object,
): Operand[] {
  const calls = exprs.filter(({ kind }) => kind === "call");
  const computed =
    calls.length === 0 ? [] : evaluateRows(calls, gatheredFor(calls, selection), context, owner);
  let next = 0;
  return exprs.map((expr) => {
    if (expr.kind === "literal") return constant(expr.value);
    return expr.kind === "call"
      ? vector(computed[next++])
      : vector(selection.table.columns.get(expr.name)!, null, selection.rows);
  });
}
