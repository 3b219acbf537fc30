import type { Column } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import type { Codes } from "../keys/codes.js";
import { numbersOf } from "../numbers.js";
import { sampleRows } from "./sample.js";

/**
 * Codes that never contradict the order of the numbers, though close numbers may share one. They cut the
 * range of a sample into `span` equal steps, which parts far more rows than a float's top bits would.
 */
export function quantise(column: Column, span: number): Codes {
  const values = numbersOf(column);
  let min = Infinity;
  let max = -Infinity;
  for (const row of sampleRows(values.length)) {
    if (!Number.isFinite(values[row]) || column.validity?.[row] === 0) continue;
    min = Math.min(min, values[row]);
    max = Math.max(max, values[row]);
  }
  const scale = span / (max - min);
  const hasRange = scale > 0 && scale < Infinity;
  return { values: scaled(values, hasRange ? min : 0, hasRange ? scale : 1, span - 1), span };
}

/** Values outside the range, NaN among them, take the code at its nearer end. */
function scaled(values: Float64Array, min: number, scale: number, last: number): Int32Array {
  const codes = scratchInts(values.length);
  for (let row = 0; row < values.length; row++) {
    const step = (values[row] - min) * scale;
    codes[row] = step < last ? (step > 0 ? step | 0 : 0) : last;
  }
  return codes;
}
