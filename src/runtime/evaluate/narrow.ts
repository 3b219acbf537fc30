import { type IntColumn, intColumn } from "../../columns/column.js";
import { wideIntColumn } from "../../columns/integers.js";
import { wordsOf } from "../../columns/words.js";

/**
 * Where analysis could not bound a result, as after a cast from floats, its values may well fit a
 * narrower array, which makes all later work quicker. The search stops at the first that does not.
 */
export function narrowed(column: IntColumn): IntColumn {
  const { dtype, values, validity, max } = column;
  if (values instanceof BigInt64Array)
    return hasWide(values) ? column : wideIntColumn(dtype, values, validity);
  const isUnbounded = values instanceof Float64Array && max === Number.MAX_SAFE_INTEGER;
  return (isUnbounded && asInt32(column, values)) || column;
}

function hasWide(values: BigInt64Array): boolean {
  const words = wordsOf(values);
  for (let high = 1; high < words.length; high += 2) if (Math.abs(words[high]) > 2 ** 21) return true;
  return false;
}

function asInt32({ dtype, validity }: IntColumn, values: Float64Array): IntColumn | null {
  let min = values.length === 0 ? 0 : values[0] | 0;
  let max = min;
  for (let row = 0; row < values.length; row++) {
    const value = values[row] | 0;
    if (value !== values[row]) return null;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return intColumn(dtype, new Int32Array(values), validity, min, max);
}
