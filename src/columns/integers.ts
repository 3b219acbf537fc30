import type { BaseDtype } from "../core/dtype.js";
import type { Integer } from "../core/scalar.js";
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

/** Finds the bounds of `integers`, and copies them into the narrowest array that holds them. */
export function intColumnFrom(
  dtype: BaseDtype,
  integers: ArrayLike<Integer>,
  validity: Uint8Array | null,
): IntColumn {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < integers.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const value = Number(integers[row]);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (min > max) min = max = 0;
  const values = new (intArrayFor(min, max))(integers.length);
  for (let row = 0; row < integers.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    values[row] = values instanceof BigInt64Array ? BigInt(integers[row]) : Number(integers[row]) + 0;
  }
  return intColumn(dtype, values, validity, lowerBound(min), upperBound(max));
}

/** A bound that is sure to lie at or below the integer that `rounded` came from. */
export function lowerBound(rounded: number): number {
  return Number.isSafeInteger(rounded) ? rounded : rounded - Math.abs(rounded) * 2 ** -51;
}

/** A bound that is sure to lie at or above the integer that `rounded` came from. */
export function upperBound(rounded: number): number {
  return Number.isSafeInteger(rounded) ? rounded : rounded + Math.abs(rounded) * 2 ** -51;
}
