import type { BoolColumn, Column, FloatColumn, IntColumn } from "../columns/column.js";
import { scratch, scratchFloats } from "../columns/scratch.js";
import { wordsOf, writeFloats, writeWords } from "../columns/words.js";

export type NumberColumn = IntColumn | FloatColumn | BoolColumn;

/** The column, for a kernel whose rule takes only what is stored as numbers. */
export function asNumbers(column: Column): NumberColumn {
  switch (column.storage) {
    case "int":
    case "float":
    case "bool":
      return column;
    case "text":
    case "struct":
    case "list":
      throw new TypeError(`a column of ${column.storage} storage holds no numbers`);
  }
}

/**
 * Holds a list of kinds to those whose stored numbers are their values. A date's are days, and a kind with a scale
 * or a unit needs more than the float that a kernel gives: it stops compiling here once a rule takes it.
 */
export type AtFaceValue<Kinds extends "i64" | "u32" | "f64" | "bool"> = Kinds;

/**
 * A column's values as the nearest floats, in scratch memory if they must be converted. A native copy
 * is cheaper than a loop that has to serve several array types. The result must not be written to.
 */
export function numbersOf(column: Column): Float64Array {
  const { values } = asNumbers(column);
  if (values instanceof Float64Array) return values;
  const floats = scratchFloats(values.length);
  if (values instanceof BigInt64Array) writeFloats(values, floats);
  else floats.set(values);
  return floats;
}

/** As `numbersOf`, with 0 in the null rows, so that a sum need not look at the validity. */
export function numbersOrZero(column: Column): Float64Array {
  const { validity, length } = column;
  if (validity === null) return numbersOf(column);
  const filled = scratchFloats(length + 1);
  filled.set(numbersOf(column), 1);
  // A valid row writes its 0 to a spare first cell, which leaves no branch to mispredict.
  for (let row = 0; row < length; row++) filled[(row + 1) & (validity[row] - 1)] = 0;
  return filled.subarray(1);
}

/** Whether any sum of up to `terms` of these integers is exact as a float. */
export function sumsAreSafe(column: IntColumn | BoolColumn, terms: number): boolean {
  if (column.storage === "bool") return true;
  return Math.max(-column.min, column.max) * terms <= Number.MAX_SAFE_INTEGER;
}

/** An integer column's values at their full width. The result must not be written to. */
export function bigIntegersOf(column: Column): BigInt64Array {
  const { values } = asNumbers(column);
  if (values instanceof BigInt64Array) return values;
  const wide = scratch(BigInt64Array, values.length);
  writeWords(values, wordsOf(wide));
  return wide;
}
