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
    const taken = take(column, replaceFewMissing(rows, present) ?? replaceMissing(rows, present));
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

/** The same by native copies and searches, which are quicker while few rows are missing. It gives null once many are. */
function replaceFewMissing(rows: Int32Array, present: Uint8Array): Int32Array | null {
  const readable = scratchInts(rows.length);
  readable.set(rows);
  present.fill(1);
  for (let at = rows.indexOf(-1), found = 0; at >= 0; at = rows.indexOf(-1, at + 1)) {
    if (++found > 16 + (rows.length >> 8)) return null;
    readable[at] = present[at] = 0;
  }
  return readable;
}
