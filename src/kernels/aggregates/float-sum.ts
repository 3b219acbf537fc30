import { resultArray } from "../../columns/allocate.js";
import type { Column } from "../../columns/column.js";
import { scratchFloats } from "../../columns/scratch.js";
import type { Groups } from "../groups.js";
import { numbersOrZero } from "../numbers.js";

/** What rounding lost when `a + b` gave `sum` (Knuth's TwoSum). It needs no branch. */
export function roundingError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** Once a sum is infinite or NaN it is already right, and its error is NaN. */
export function compensated(sum: number, error: number): number {
  return error === error ? sum + error : sum;
}

/** Compensated sums: the rounding errors are added up beside each sum, and put back at the end. */
export function floatSums(column: Column, { ids, count }: Groups): Float64Array {
  const values = numbersOrZero(column);
  if (ids === null) return Float64Array.of(sumAll(values));
  const pairs = scratchFloats(count * 2).fill(0);
  addByGroup(values, ids, pairs);
  const sums = resultArray(Float64Array, count);
  for (let group = 0; group < count; group++)
    sums[group] = compensated(pairs[2 * group], pairs[2 * group + 1]);
  return sums;
}

function sumAll(values: Float64Array): number {
  let sum = 0;
  let error = 0;
  for (let row = 0; row < values.length; row++) {
    const next = sum + values[row];
    error += roundingError(sum, values[row], next);
    sum = next;
  }
  return compensated(sum, error);
}

function addByGroup(values: Float64Array, ids: Int32Array, pairs: Float64Array): void {
  let row = 0;
  for (; row < (ids.length & 7); row++) addCompensated(pairs, ids[row] << 1, values[row]);
  for (const end = ids.length | 0; row < end; row += 8) {
    addCompensated(pairs, ids[row] << 1, values[row]);
    addCompensated(pairs, ids[row + 1] << 1, values[row + 1]);
    addCompensated(pairs, ids[row + 2] << 1, values[row + 2]);
    addCompensated(pairs, ids[row + 3] << 1, values[row + 3]);
    addCompensated(pairs, ids[row + 4] << 1, values[row + 4]);
    addCompensated(pairs, ids[row + 5] << 1, values[row + 5]);
    addCompensated(pairs, ids[row + 6] << 1, values[row + 6]);
    addCompensated(pairs, ids[row + 7] << 1, values[row + 7]);
  }
}

/** A sum and its error lie side by side, in one cache line. `roundingError` is written out, to save checking a call. */
export function addCompensated(pairs: Float64Array, at: number, value: number): void {
  const sum = pairs[at];
  const next = sum + value;
  const part = next - sum;
  pairs[at | 1] += sum - (next - part) + (value - part);
  pairs[at] = next;
}
