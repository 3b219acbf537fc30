import { type Column, floatColumn, intColumn } from "./column.js";
import { gatherBytes, gatherFloats, gatherInts } from "./gather.js";
import { scratchFloats, scratchInts } from "./scratch.js";
import { take } from "./take-rows.js";

/** As `take`, for a column that is only read and then dropped: numbers go to scratch memory, whose pages are not fresh. */
export function borrow(column: Column, rows: Int32Array): Column {
  if (column.storage !== "int" && column.storage !== "float") return take(column, rows);
  const { values } = column;
  if (values instanceof BigInt64Array) return take(column, rows);
  const validity = column.validity && gatherBytes(column.validity, rows);
  const taken =
    values instanceof Int32Array
      ? gatherInts(values, rows, scratchInts(rows.length))
      : gatherFloats(values, rows, scratchFloats(rows.length));
  return column.storage === "int"
    ? intColumn(column.dtype, taken, validity, column.min, column.max)
    : floatColumn(taken as Float64Array, validity);
}
