import type { Column } from "../../columns/column.js";
import { withValues } from "../../columns/derive.js";
import { rowsMarked } from "../../columns/rows-where.js";
import type { Codes } from "../keys/codes.js";

const WIDEST_SPAN = 1 << 20;

/** A byte for each possible code and a last one for null, which is 1 if some row has it. */
export function markPresent({ values, base, span }: Codes, validity: Uint8Array | null): Uint8Array {
  const marks = new Uint8Array(span + 1);
  let row = 0;
  if (validity === null) {
    for (; row < values.length - 3; row += 4) {
      marks[(values[row] - base) | 0] = 1;
      marks[(values[row + 1] - base) | 0] = 1;
      marks[(values[row + 2] - base) | 0] = 1;
      marks[(values[row + 3] - base) | 0] = 1;
    }
  }
  // A null row marks the spare byte at the end.
  for (; row < values.length; row++) {
    marks[span ^ ((span ^ (values[row] - base)) & (validity === null ? -1 : -validity[row]))] = 1;
  }
  return marks;
}

/** A column with the same set of values and fewer rows, where a bounded table of them is enough to find it. */
export function withoutRepeats(column: Column): Column {
  if (column.storage !== "int" && column.storage !== "text") return column;
  const { values, validity } = column;
  const base = column.storage === "int" ? column.min : 0;
  const span = column.storage === "int" ? column.max - base + 1 : column.dictionary.length;
  if (!(values instanceof Int32Array) || span > Math.min(values.length, WIDEST_SPAN)) return column;
  const codes = rowsMarked(markPresent({ values, base, span }, validity));
  const present = codes.at(-1) === span ? new Uint8Array(codes.length).fill(1, 0, -1) : null;
  for (let i = 0; i < codes.length; i++) codes[i] = (codes[i] < span ? codes[i] : 0) + base;
  return withValues(column, codes, present);
}
