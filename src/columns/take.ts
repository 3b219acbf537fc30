import { type Column, structColumn } from "./column.js";
import { bothValid, type FlatColumn, mapFields, withValidity, withValues } from "./derive.js";
import { gatherBytes, gatherFloats, gatherInts, gatherWide } from "./gather.js";
import { matchCode } from "./match-code.js";
import { repeatScalar } from "./repeat.js";
import { scratchInts, withScratch } from "./scratch.js";

/** The given rows of a column, in the order given. */
export function take(column: Column, rows: Int32Array): Column {
  if (rows.length === column.length && isEveryRow(rows)) return column;
  const validity = column.validity && gatherBytes(column.validity, rows);
  if (column.storage !== "struct") return withValues(column, gather(column.values, rows), validity);
  const fields = mapFields(column, (field) => take(field, rows));
  return structColumn(column.dtype, fields, validity, rows.length);
}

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

function isEveryRow(rows: Int32Array): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] !== i) return false;
  return true;
}

function gather(values: FlatColumn["values"], rows: Int32Array): FlatColumn["values"] {
  if (values instanceof Int32Array) return gatherInts(values, rows);
  if (values instanceof Float64Array) return gatherFloats(values, rows);
  if (values instanceof Uint8Array) return matchCode(values, rows) ?? gatherBytes(values, rows);
  return gatherWide(values, rows);
}
