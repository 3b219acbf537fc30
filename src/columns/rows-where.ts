import type { Accelerators } from "./accelerators.js";
import type { BoolColumn } from "./column.js";
import { bothValid } from "./derive.js";
import { scratchInts } from "./scratch.js";
import { quadsOf } from "./words.js";

/** The rows that are true, in order. Null counts as false. Called within `withScratch`, they are scratch memory. */
export function rowsWhere({ values, validity }: BoolColumn, accelerators: Accelerators): Int32Array {
  return rowsMarked(bothValid(values, validity)!, accelerators);
}

/** As `rowsWhere`, for the rows whose byte is 1, such as the valid rows of a validity. */
export function rowsMarked(marks: Uint8Array, accelerators: Accelerators): Int32Array {
  const rows = scratchInts(marks.length + 1);
  return rows.subarray(0, accelerators.collectRows(marks, rows) ?? collect(marks, rows));
}

/** Each row is written in advance, and kept only if it is marked: there is no branch to mispredict. */
function collect(marks: Uint8Array, rows: Int32Array): number {
  let kept = (rows[0] = 0);
  let row = 0;
  for (; row < (marks.length & 7); row++) rows[(kept += marks[row])] = row + 1;
  for (const end = marks.length | 0; row < end; row += 8) {
    rows[(kept += marks[row])] = row + 1;
    rows[(kept += marks[row + 1])] = row + 2;
    rows[(kept += marks[row + 2])] = row + 3;
    rows[(kept += marks[row + 3])] = row + 4;
    rows[(kept += marks[row + 4])] = row + 5;
    rows[(kept += marks[row + 5])] = row + 6;
    rows[(kept += marks[row + 6])] = row + 7;
    rows[(kept += marks[row + 7])] = row + 8;
  }
  return kept;
}

/** How many bytes are 1. The others must be 0. */
export function countMarked(marks: Uint8Array): number {
  const quads = quadsOf(marks);
  let count = 0;
  for (let row = quads.length * 4; row < marks.length; row++) count += marks[row];
  // The multiplication adds a word's bytes up in its top byte.
  for (let i = 0; i < quads.length; i++) count = (count + (Math.imul(quads[i], 0x01010101) >>> 24)) | 0;
  return count;
}
