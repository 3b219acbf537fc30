import type { Table } from "../../columns/table.js";
import { take } from "../../columns/take.js";
import { isFailure } from "../../core/failure.js";
import type { Checked } from "../../plan/checked.js";
import { columnsOf } from "../../plan/expressions.js";
import { constant, movedTo, type Operand, through, vector } from "./operand.js";

// An `over` with `orderBy` computes its expression on sorted rows, and then puts each result back in its row.

/** The columns that an expression reads, with their rows in this order. */
export function sortedFor(expr: Checked, { fields, columns }: Table, order: Int32Array): Table {
  const names = [...columnsOf([expr])];
  return {
    fields: new Map(names.map((name) => [name, fields.get(name)!])),
    columns: new Map(names.map((name) => [name, take(columns.get(name)!, order)])),
    height: order.length,
  };
}

/** Values of the sorted rows, in the table's own order. A failure names its row in that order too. */
export function unsorted(operand: Operand, order: Int32Array): Operand {
  const renumbered = <Held>(held: Held): Held =>
    isFailure(held) && held.row !== undefined ? (movedTo(held, order[held.row]) as Held) : held;
  if (operand.column === null) return constant(renumbered(operand.scalar));
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return through(vector(operand.column, operand.failures?.map(renumbered), operand.rows), places);
}
