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
    const longest = longestOf(offsets);
    const [min, max] = [Math.min(0, items.min * longest), Math.max(0, items.max * longest)];
    if (min >= INT32.min && max <= INT32.max) {
      return intColumn(dtype, narrowSums(offsets, items.values), validity, min + 0, max);
    }
  }
  return safeIntColumn(dtype, safeSums(offsets, numbersOrZero(items), scratchFloats(length)), validity);
}

function longestOf(offsets: Int32Array): number {
  let longest = 0;
  for (let row = 1; row < offsets.length; row++) longest = Math.max(longest, offsets[row] - offsets[row - 1]);
  return longest;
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

/** The totals may wrap around, since each difference fits 32 bits. */
function narrowSums(offsets: Int32Array, values: Int32Array): Int32Array {
  const totals = scratchInts(values.length + 1);
  totals[0] = 0;
  for (let item = 0, total = 0; item < values.length; item++)
    totals[item + 1] = total = (total + values[item]) | 0;
  const sums = resultArray(Int32Array, offsets.length - 1);
  for (let row = 0; row < sums.length; row++)
    sums[row] = (totals[offsets[row + 1]] - totals[offsets[row]]) | 0;
  return sums;
}

function safeSums(offsets: Int32Array, values: Float64Array, sums: Float64Array): Float64Array {
  const totals = scratchFloats(values.length + 1);
  totals[0] = 0;
  for (let item = 0, total = 0; item < values.length; item++) totals[item + 1] = total += values[item];
  for (let row = 0; row < sums.length; row++) sums[row] = totals[offsets[row + 1]] - totals[offsets[row]];
  return sums;
}
