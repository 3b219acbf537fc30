import type { Column } from "./column.js";
import { bothValid, withValidity } from "./derive.js";
import { repeatScalar } from "./repeat.js";
import { scratchInts, withScratch } from "./scratch.js";
import { take } from "./take-rows.js";

export { take };

/** As `take`, where row -1 gives null. */
export function takeOrNull(column: Column, rows: Int32Array): Column {
  if (!rows.includes(-1)) return take(column, rows);
  if (column.length === 0) return repeatScalar(column.dtype, null, rows.length);
  return withScratch(() => {
    const present = new Uint8Array(rows.length);
    const taken = take(column, replaceMissing(rows, present));
    return withValidity(taken, bothValid(present, taken.validity));
  });
}

/** Reads row 0 in place of row -1, and marks the other rows as `present`. */
function replaceMissing(rows: Int32Array, present: Uint8Array): Int32Array {
  const readable = scratchInts(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const missing = rows[i] >>> 31;
    readable[i] = rows[i] + missing;
    present[i] = missing ^ 1;
  }
  return readable;
}
