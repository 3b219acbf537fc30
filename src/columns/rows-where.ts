import type { BoolColumn } from "./column.js";
import { bothValid } from "./derive.js";
import { scratchInts } from "./scratch.js";
import { quadsOf } from "./words.js";

/** The rows that are true, in order. Null counts as false. Called within `withScratch`, they are scratch memory. */
export function rowsWhere({ values, validity }: BoolColumn): Int32Array {
  return rowsMarked(bothValid(values, validity)!);
}

/** As `rowsWhere`, for the rows whose byte is 1, such as the valid rows of a validity. */
export function rowsMarked(marks: Uint8Array): Int32Array {
  const count = countMarked(marks);
  // Every row is written, and only a marked one is kept: there is no branch to mispredict.
  const rows = scratchInts(count + 1);
  const quads = quadsOf(marks);
  let kept = 0;
  for (let i = 0; i < quads.length; i++) {
    const quad = quads[i];
    rows[kept] = i << 2;
    rows[(kept = (kept + (quad & 1)) | 0)] = (i << 2) | 1;
    rows[(kept = (kept + ((quad >> 8) & 1)) | 0)] = (i << 2) | 2;
    rows[(kept = (kept + ((quad >> 16) & 1)) | 0)] = (i << 2) | 3;
    kept = (kept + (quad >> 24)) | 0;
  }
  for (let row = quads.length * 4; kept < count; kept += marks[row++]) rows[kept] = row;
  return rows.subarray(0, count);
}

/** How many bytes are 1. The others must be 0. */
export function countMarked(marks: Uint8Array): number {
  const quads = quadsOf(marks);
  let count = 0;
  // The multiplication adds a word's bytes up in its top byte.
  for (let i = 0; i < quads.length; i++) count = (count + (Math.imul(quads[i], 0x01010101) >>> 24)) | 0;
  for (let row = quads.length * 4; row < marks.length; row++) count += marks[row];
  return count;
}
