import type { FloatColumn } from "../../columns/column.js";
import { scratchFloats } from "../../columns/scratch.js";
import type { Groups } from "../groups.js";
import { numbersOr } from "../numbers.js";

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
export function floatSums(column: FloatColumn, groups: Groups): Float64Array {
  // Weighting by validity needs no branch, but lets through a NaN or an infinity that lies under a null.
  const sums = weightedSums(column.values, column.validity, groups);
  if (column.validity === null || !sums.includes(NaN)) return sums;
  return weightedSums(numbersOr(0, column), null, groups);
}

function weightedSums(
  values: Float64Array,
  weights: Uint8Array | null,
  { ids, count }: Groups,
): Float64Array {
  if (ids === null) return Float64Array.of(sumAll(values, weights));
  const pairs = scratchFloats(count * 2).fill(0);
  addByGroup(values, weights, ids, pairs);
  const sums = new Float64Array(count);
  for (let group = 0; group < count; group++)
    sums[group] = compensated(pairs[2 * group], pairs[2 * group + 1]);
  return sums;
}

function sumAll(values: Float64Array, weights: Uint8Array | null): number {
  let sum = 0;
  let error = 0;
  let row = 0;
  for (; row < values.length - 1; row += 2) {
    const a = weights === null ? values[row] : values[row] * weights[row];
    const b = weights === null ? values[row + 1] : values[row + 1] * weights[row + 1];
    const half = sum + a;
    error += roundingError(sum, a, half);
    sum = half + b;
    error += roundingError(half, b, sum);
  }
  const last = row < values.length ? values[row] * (weights?.[row] ?? 1) : 0;
  return compensated(sum + last, error + roundingError(sum, last, sum + last));
}

function addByGroup(
  values: Float64Array,
  weights: Uint8Array | null,
  ids: Int32Array,
  pairs: Float64Array,
): void {
  let row = 0;
  for (; weights === null && row < ids.length - 3; row += 4) {
    add(pairs, ids[row], values[row]);
    add(pairs, ids[row + 1], values[row + 1]);
    add(pairs, ids[row + 2], values[row + 2]);
    add(pairs, ids[row + 3], values[row + 3]);
  }
  for (; row < ids.length; row++)
    add(pairs, ids[row], weights === null ? values[row] : values[row] * weights[row]);
}

/** A sum and its error lie side by side, in one cache line. */
function add(pairs: Float64Array, group: number, value: number): void {
  const sum = pairs[group << 1];
  const next = sum + value;
  pairs[(group << 1) | 1] += roundingError(sum, value, next);
  pairs[group << 1] = next;
}
