import type { BoolColumn } from "./column.js";
import { bothValid } from "./derive.js";
import { scratchInts } from "./scratch.js";

/** The rows that are true, in order. Null counts as false. Called within `withScratch`, they are scratch memory. */
export function rowsWhere({ values, validity }: BoolColumn): Int32Array {
  return rowsMarked(bothValid(values, validity)!);
}

/** As `rowsWhere`, for the rows whose byte is 1, such as the valid rows of a validity. */
export function rowsMarked(marks: Uint8Array): Int32Array {
  const rows = scratchInts(countMarked(marks));
  // Every row is written, and only a marked one is kept: there is no branch to mispredict.
  let row = 0;
  let kept = 0;
  for (; kept < rows.length - 3; row += 4) {
    rows[kept] = row;
    rows[(kept += marks[row])] = row + 1;
    rows[(kept += marks[row + 1])] = row + 2;
    rows[(kept += marks[row + 2])] = row + 3;
    kept += marks[row + 3];
  }
  for (; kept < rows.length; kept += marks[row++]) rows[kept] = row;
  return rows;
}

/** How many bytes are 1. The others must be 0. */
export function countMarked(marks: Uint8Array): number {
  const head = -marks.byteOffset & 3;
  if (marks.length < 256) return sumBytes(marks, 0, marks.length);
  const quads = new Int32Array(marks.buffer, marks.byteOffset + head, (marks.length - head) >>> 2);
  return sumBytes(marks, 0, head) + sumQuads(quads) + sumBytes(marks, head + quads.length * 4, marks.length);
}

function sumBytes(marks: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let row = start; row < end; row++) count += marks[row];
  return count;
}

/** Four marks at a time: the multiplication adds a word's bytes up in its top byte. */
function sumQuads(quads: Int32Array): number {
  let count = 0;
  for (let i = 0; i < quads.length; i++) count = (count + (Math.imul(quads[i], 0x01010101) >>> 24)) | 0;
  return count;
}
