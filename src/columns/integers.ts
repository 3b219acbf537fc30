import type { BaseDtype } from "../core/dtype.js";
import { lowerBound, upperBound } from "./build.js";
import { intArrayFor, type IntColumn, intColumn } from "./column.js";
import { scratchFloats, withScratch } from "./scratch.js";
import { writeFloats } from "./words.js";

/** A u32 column of counts or positions, which keeps the array. */
export function countColumn(counts: Int32Array, validity: Uint8Array | null = null): IntColumn {
  let max = 0;
  for (let row = 0; row < counts.length; row++) if (counts[row] > max) max = counts[row];
  return intColumn("u32", counts, validity, 0, max);
}

/** Copies floats that are all safe integers, in null rows too, into the narrowest array that holds them. */
export function safeIntColumn(
  dtype: BaseDtype,
  integers: Float64Array,
  validity: Uint8Array | null,
): IntColumn {
  const [min, max] = boundsOf(integers);
  const values = intArrayFor(min, max) === Int32Array ? new Int32Array(integers) : integers.slice();
  return intColumn(dtype, values, validity, min, max);
}

/** Keeps the array if its values need it, and narrows them if not. Null rows count towards the bounds. */
export function wideIntColumn(
  dtype: BaseDtype,
  integers: BigInt64Array,
  validity: Uint8Array | null,
): IntColumn {
  return withScratch(() => {
    const floats = scratchFloats(integers.length);
    writeFloats(integers, floats);
    const [min, max] = boundsOf(floats);
    if (intArrayFor(min, max) !== BigInt64Array) return safeIntColumn(dtype, floats, validity);
    return intColumn(dtype, integers, validity, lowerBound(min), upperBound(max));
  });
}

function boundsOf(integers: Float64Array): [min: number, max: number] {
  let min = integers.length === 0 ? 0 : integers[0];
  let max = min;
  for (let row = 0; row < integers.length; row++) {
    if (integers[row] < min) min = integers[row];
    if (integers[row] > max) max = integers[row];
  }
  return [min, max];
}
