import { type Column, floatColumn, intArrayFor, type IntColumn, intColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { wideIntColumn } from "../../columns/integers.js";
import { checkedI64 } from "../failure.js";
import type { Groups } from "../groups.js";
import { bigIntegersOf, numbersOf } from "../numbers.js";
import { type Offset, shift } from "./shift.js";

/** Each value less the one `n` rows earlier in its group. */
export function diff(column: Column, groups: Groups, offset: Offset): Column {
  const earlier = shift(column, groups, offset);
  const validity = bothValid(column.validity, earlier.validity);
  if (column.storage === "float") return floatColumn(subtract(column, earlier), validity);
  const { min, max, values, length } = column as IntColumn;
  const width = intArrayFor(min - max, max - min);
  if (width !== BigInt64Array && !(values instanceof BigInt64Array)) {
    const floats = subtract(column, earlier);
    return intColumn(
      "i64",
      width === Int32Array ? new Int32Array(floats) : floats,
      validity,
      min - max,
      max - min,
    );
  }
  const differences = new BigInt64Array(length);
  const [minuends, subtrahends] = [bigIntegersOf(column), bigIntegersOf(earlier)];
  for (let row = 0; row < length; row++) {
    if (validity?.[row] !== 0)
      differences[row] = checkedI64(minuends[row] - subtrahends[row], "difference", row);
  }
  return wideIntColumn("i64", differences, validity);
}

function subtract(column: Column, earlier: Column): Float64Array {
  const [minuends, subtrahends] = [numbersOf(column), numbersOf(earlier)];
  const differences = new Float64Array(column.length);
  for (let row = 0; row < differences.length; row++) differences[row] = minuends[row] - subtrahends[row];
  return differences;
}
