import { type Column, floatColumn, type IntColumn, intColumn } from "../../columns/column.js";
import { type BaseDtype, storageOf } from "../../core/dtype.js";
import type { Groups } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { type Partition, partition, restoreOrder } from "../partition.js";

/** Fills the rows between two that have values. */
type FillGap = (before: number, after: number) => void;

/** Nulls between two values of a group take their places on a straight line. Those at either end stay null. */
export function interpolate(input: Column, groups: Groups, dtype: BaseDtype): Column {
  const parts = partition(input, groups);
  return restoreOrder(storageOf(dtype) === "float" ? onFloats(parts) : onIntegers(parts), parts);
}

function onFloats(parts: Partition): Column {
  const values = numbersOf(parts.column).slice();
  const validity = fillGaps(parts, (before, after) => {
    const slope = (values[after] - values[before]) / (after - before);
    for (let at = before + 1; at < after; at++) values[at] = values[before] + slope * (at - before);
  });
  return floatColumn(values, validity);
}

/** To the nearest day or microsecond, with a half going to the later. Each lies within the column's bounds. */
function onIntegers(parts: Partition): Column {
  const { dtype, values: given, min, max } = parts.column as IntColumn;
  const values = given.slice();
  const validity = fillGaps(parts, (before, after) => {
    const [first, last, steps] = [BigInt(values[before]), BigInt(values[after]), BigInt(after - before)];
    const least = first < last ? first : last;
    for (let at = before + 1; at < after; at++) {
      // Measured from the lesser end nothing is negative, so the division rounds down.
      const height = (first - least) * BigInt(after - at) + (last - least) * BigInt(at - before);
      const value = least + (2n * height + steps) / (2n * steps);
      values[at] = values instanceof BigInt64Array ? value : Number(value);
    }
  });
  return intColumn(dtype, values, validity, min, max);
}

/** @returns the validity, once they are filled */
function fillGaps({ column, starts }: Partition, fillGap: FillGap): Uint8Array | null {
  if (column.validity === null) return null;
  const validity = column.validity.slice();
  for (let group = 1; group < starts.length; group++) {
    for (let at = starts[group - 1], before = -1; at < starts[group]; at++) {
      if (validity[at] === 0) continue;
      if (before >= 0 && at > before + 1) {
        fillGap(before, at);
        validity.fill(1, before, at);
      }
      before = at;
    }
  }
  return validity;
}
