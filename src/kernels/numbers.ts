import type { BoolColumn, Column, FloatColumn, IntColumn } from "../columns/column.js";
import { scratchFloats } from "../columns/scratch.js";
import { wordsOf, writeFloats, writeWords } from "../columns/words.js";

export type NumberColumn = IntColumn | FloatColumn | BoolColumn;

/**
 * A column's values as the nearest floats, in scratch memory if they must be converted. A native copy
 * is cheaper than a loop that has to serve several array types. The result must not be written to.
 */
export function numbersOf(column: Column): Float64Array {
  const { values } = column as NumberColumn;
  if (values instanceof Float64Array) return values;
  const floats = scratchFloats(values.length);
  if (values instanceof BigInt64Array) writeFloats(values, floats);
  else floats.set(values);
  return floats;
}

/** As `numbersOf`, with `filler` in the null rows, so that a loop need not look at the validity. */
export function numbersOr(filler: number, column: Column): Float64Array {
  const { validity } = column;
  const values = numbersOf(column);
  if (validity === null) return values;
  const filled = scratchFloats(values.length);
  // Choosing by index leaves no branch to mispredict.
  const choices = Float64Array.of(filler, 0);
  for (let row = 0; row < values.length; row++) {
    choices[1] = values[row];
    filled[row] = choices[validity[row]];
  }
  return filled;
}

/** Whether any sum of up to `terms` of these integers is exact as a float. */
export function sumsAreSafe(column: Column, terms: number): boolean {
  if (column.storage !== "int") return column.storage === "bool";
  return Math.max(-column.min, column.max) * terms <= Number.MAX_SAFE_INTEGER;
}

/** An integer column's values at their full width. The result must not be written to. */
export function bigIntegersOf(column: Column): BigInt64Array {
  const { values } = column as IntColumn;
  if (values instanceof BigInt64Array) return values;
  const { buffer, byteOffset } = scratchFloats(values.length);
  const wide = new BigInt64Array(buffer, byteOffset, values.length);
  writeWords(values, wordsOf(wide));
  return wide;
}
