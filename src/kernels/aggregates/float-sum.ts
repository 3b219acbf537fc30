import type { Groups } from "../groups.js";

/** What rounding lost when `a + b` gave `sum` (Knuth's TwoSum). It needs no branch. */
export function roundingError(a: number, b: number, sum: number): number {
  const part = sum - a;
  return a - (sum - part) + (b - part);
}

/** Once a sum is infinite or NaN it is already right, and its error is NaN. */
export function compensated(sum: number, error: number): number {
  return Number.isFinite(sum) ? sum + error : sum;
}

/** Compensated sums: the rounding errors are added up beside each sum, and put back at the end. */
export function floatSums(values: Float64Array, { ids, count }: Groups): Float64Array {
  if (ids === null) return Float64Array.of(sumAll(values));
  const pairs = new Float64Array(count * 2);
  addByGroup(values, ids, pairs);
  const sums = new Float64Array(count);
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

/** A sum and its error lie side by side, in one cache line. */
function addByGroup(values: Float64Array, ids: Int32Array, pairs: Float64Array): void {
  for (let row = 0; row < ids.length; row++) {
    const at = ids[row] << 1;
    const sum = pairs[at];
    const next = sum + values[row];
    pairs[at + 1] += roundingError(sum, values[row], next);
    pairs[at] = next;
  }
}
