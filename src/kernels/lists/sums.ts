import { resultArray } from "../../columns/allocate.js";
import { type Column, floatColumn, intColumn, type ListColumn } from "../../columns/column.js";
import { safeIntColumn } from "../../columns/integers.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { INT32 } from "../../core/bounds.js";
import type { BaseDtype } from "../../core/dtype.js";
import { compensated, roundingError } from "../aggregates/float-sum.js";
import { numbersOrZero, sumsAreSafe } from "../numbers.js";

/**
 * What `sum` gives for the items of each list, without first finding the list of each item. It gives null where
 * integers could add up past 2^53, and leaves those to `sum`.
 */
export function listSums({ offsets, items, validity, length }: ListColumn, dtype: BaseDtype): Column | null {
  if (items.storage === "float") return floatColumn(floatSums(offsets, numbersOrZero(items)), validity);
  if (items.storage !== "int" || !sumsAreSafe(items, items.length)) return null;
  if (items.values instanceof Int32Array && items.validity === null) {
    const sums = resultArray(Int32Array, length);
    const longest = narrowSums(offsets, items.values, sums);
    const [min, max] = [Math.min(0, items.min * longest), Math.max(0, items.max * longest)];
    if (min >= INT32.min && max <= INT32.max) return intColumn(dtype, sums, validity, min + 0, max);
  }
  return safeIntColumn(dtype, safeSums(offsets, numbersOrZero(items), scratchFloats(length)), validity);
}

function floatSums(offsets: Int32Array, values: Float64Array): Float64Array {
  const sums = resultArray(Float64Array, offsets.length - 1);
  for (let row = 0, item = 0; row < sums.length; row++) {
    let sum = 0;
    let error = 0;
    for (const end = offsets[row + 1]; item < end; item++) {
      const next = sum + values[item];
      error += roundingError(sum, values[item], next);
      sum = next;
    }
    sums[row] = compensated(sum, error);
  }
  return sums;
}

// An integer sum is the difference of two running totals, so no loop ends where the processor cannot guess.

/** The running totals of this many lists stay in the cache. */
const BLOCK_ROWS = 1024;

/**
 * Sums modulo 2^32.
 * @returns the length of the longest list, which tells whether any can have wrapped around
 */
function narrowSums(offsets: Int32Array, values: Int32Array, sums: Int32Array): number {
  const totals = scratchInts(values.length + 1);
  let longest = 0;
  for (let start = 0; start < sums.length; start += BLOCK_ROWS) {
    const end = Math.min(start + BLOCK_ROWS, sums.length);
    runningTotals(values.subarray(offsets[start], offsets[end]), totals);
    longest = differences(offsets.subarray(start, end + 1), totals, sums.subarray(start, end), longest);
  }
  return longest;
}

function runningTotals(values: Int32Array, totals: Int32Array): void {
  let total = (totals[0] = 0);
  let item = 0;
  for (; item < (values.length & 7); item++) totals[item + 1] = total = (total + values[item]) | 0;
  for (const end = values.length | 0; item < end; item += 8) {
    totals[item + 1] = total = (total + values[item]) | 0;
    totals[item + 2] = total = (total + values[item + 1]) | 0;
    totals[item + 3] = total = (total + values[item + 2]) | 0;
    totals[item + 4] = total = (total + values[item + 3]) | 0;
    totals[item + 5] = total = (total + values[item + 4]) | 0;
    totals[item + 6] = total = (total + values[item + 5]) | 0;
    totals[item + 7] = total = (total + values[item + 6]) | 0;
    totals[item + 8] = total = (total + values[item + 7]) | 0;
  }
}

function differences(offsets: Int32Array, totals: Int32Array, sums: Int32Array, longest: number): number {
  const first = offsets[0];
  for (let row = 0, start = 0, before = 0; row < sums.length; row++) {
    const end = (offsets[row + 1] - first) | 0;
    const after = totals[end];
    sums[row] = (after - before) | 0;
    if (end - start > longest) longest = end - start;
    start = end;
    before = after;
  }
  return longest;
}

function safeSums(offsets: Int32Array, values: Float64Array, sums: Float64Array): Float64Array {
  const totals = scratchFloats(values.length + 1);
  totals[0] = 0;
  for (let item = 0, total = 0; item < values.length; item++) totals[item + 1] = total += values[item];
  for (let row = 0; row < sums.length; row++) sums[row] = totals[offsets[row + 1]] - totals[offsets[row]];
  return sums;
}
