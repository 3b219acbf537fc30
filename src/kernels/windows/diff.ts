import { type Column, floatColumn, intArrayFor, type IntColumn, intColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { boundedIntColumn, wideIntColumn } from "../../columns/integers.js";
import { scratchFloats } from "../../columns/scratch.js";
import { sliceColumn } from "../../columns/slice.js";
import { checkedI64 } from "../failure.js";
import type { Groups } from "../groups.js";
import { bigIntegersOf, numbersOf } from "../numbers.js";
import { shift } from "./shift.js";

/** Each value less the one `offset` rows earlier in its group. */
export function diff(column: Column, groups: Groups, offset: number): Column {
  if (groups.ids !== null || offset === 0 || Math.abs(offset) >= column.length) {
    const earlier = shift(column, groups, offset);
    return subtract(column, earlier, bothValid(column.validity, earlier.validity), 0);
  }
  // Without groups the earlier values are the same array, seen from another start.
  const { length } = column;
  const start = Math.max(offset, 0);
  const end = length + Math.min(offset, 0);
  const later = sliceColumn(column, start, end);
  const earlier = sliceColumn(column, start - offset, end - offset);
  const validity = new Uint8Array(length).fill(1, start, end);
  validity.set(bothValid(later.validity, earlier.validity) ?? [], start);
  return subtract(later, earlier, validity, start);
}

/** The result is as long as `validity`, and the differences go in it from row `start` on. */
function subtract(column: Column, earlier: Column, validity: Uint8Array | null, start: number): Column {
  const length = validity?.length ?? column.length;
  if (column.storage === "float") {
    const differences = new Float64Array(length);
    subtractFloats(column.values, numbersOf(earlier), differences.subarray(start));
    return floatColumn(differences, validity);
  }
  const { min, max, values } = column as IntColumn;
  const width = intArrayFor(min - max, max - min);
  if (values instanceof BigInt64Array || width === BigInt64Array) {
    const differences = new BigInt64Array(length);
    const [minuends, subtrahends] = [bigIntegersOf(column), bigIntegersOf(earlier)];
    for (let i = 0, row = start; i < minuends.length; i++, row++) {
      if (validity?.[row] !== 0)
        differences[row] = checkedI64(minuends[i] - subtrahends[i], "difference", row);
    }
    return wideIntColumn("i64", differences, validity);
  }
  if (values instanceof Int32Array && width === Int32Array) {
    const differences = new Int32Array(length);
    subtractInts(values, (earlier as IntColumn).values as Int32Array, differences.subarray(start));
    return intColumn("i64", differences, validity, min - max, max - min);
  }
  const differences = scratchFloats(length).fill(0);
  subtractFloats(numbersOf(column), numbersOf(earlier), differences.subarray(start));
  return boundedIntColumn("i64", differences, validity, min - max, max - min);
}

function subtractFloats(values: Float64Array, earlier: Float64Array, differences: Float64Array): void {
  for (let row = 0; row < values.length; row++) differences[row] = values[row] - earlier[row];
}

function subtractInts(values: Int32Array, earlier: Int32Array, differences: Int32Array): void {
  for (let row = 0; row < values.length; row++) differences[row] = values[row] - earlier[row];
}
