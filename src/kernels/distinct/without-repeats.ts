import type { Column } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import { type Codes, intCodes, withNullCode } from "../keys/codes.js";

const WIDEST_SPAN = 1 << 20;

/** A column with the same set of values and fewer rows, where a small table of codes is enough to find it. */
export function withoutRepeats(column: Column): Column {
  const codes = fewCodes(column, Math.min(column.length, WIDEST_SPAN));
  if (codes === null) return column;
  const { values, span } = withNullCode(codes, column.validity);
  const rows = scratchInts(span).fill(-1);
  findLastRows(values, rows);
  return take(
    column,
    rows.filter((row) => row >= 0),
  );
}

/** Codes that are equal only where the values are, if there are no more than `most` and they need no hashing. */
function fewCodes(column: Column, most: number): Codes | null {
  switch (column.storage) {
    case "int":
      return column.max - column.min < most ? intCodes(column) : null;
    case "bool":
      return intCodes(column);
    case "text":
      return column.dictionary.length <= most
        ? { values: column.values, span: column.dictionary.length }
        : null;
    case "float":
    case "struct":
    case "list":
      return null;
  }
}

function findLastRows(codes: Int32Array, rows: Int32Array): void {
  for (let row = 0; row < codes.length; row++) rows[codes[row]] = row;
}
