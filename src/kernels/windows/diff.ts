import { type Column, floatColumn, intArrayFor, type IntColumn, intColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { wideIntColumn } from "../../columns/integers.js";
import { FLAG } from "../../core/bounds.js";
import { type BaseDtype, isOf } from "../../core/dtype.js";
import { MICROS_PER_DAY } from "../../core/time.js";
import { checkedI64 } from "../failure.js";
import type { Groups } from "../groups.js";
import { asNumbers, bigIntegersOf, numbersOf } from "../numbers.js";
import { type Offset, shift } from "./shift.js";

/** Each value less the one `n` rows earlier in its group. */
export function diff(input: Column, groups: Groups, offset: Offset, dtype: BaseDtype): Column {
  const column = isOf(input.dtype, "date") ? midnightsOf(input as IntColumn) : asNumbers(input);
  const earlier = shift(column, groups, offset);
  const validity = bothValid(column.validity, earlier.validity);
  if (column.storage === "float") return floatColumn(subtract(column, earlier), validity);
  const { values, length } = column;
  const { min, max } = column.storage === "bool" ? FLAG : column;
  const width = intArrayFor(min - max, max - min);
  if (width !== BigInt64Array && !(values instanceof BigInt64Array)) {
    const floats = subtract(column, earlier);
    return intColumn(
      dtype,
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
      differences[row] = checkedI64(minuends[row] - subtrahends[row], "difference", row, dtype);
  }
  return wideIntColumn(dtype, differences, validity);
}

/** Dates as datetimes, whose differences are durations. */
function midnightsOf(dates: IntColumn): IntColumn {
  const [min, max] = [dates.min * MICROS_PER_DAY, dates.max * MICROS_PER_DAY];
  if (intArrayFor(min, max) === BigInt64Array) {
    const day = BigInt(MICROS_PER_DAY);
    return intColumn(
      "datetime",
      bigIntegersOf(dates).map((days) => days * day),
      dates.validity,
      min,
      max,
    );
  }
  const [days, micros] = [numbersOf(dates), new (intArrayFor(min, max))(dates.length)];
  for (let row = 0; row < days.length; row++) micros[row] = days[row] * MICROS_PER_DAY;
  return intColumn("datetime", micros, dates.validity, min, max);
}

function subtract(column: Column, earlier: Column): Float64Array {
  const [minuends, subtrahends] = [numbersOf(column), numbersOf(earlier)];
  const differences = new Float64Array(column.length);
  for (let row = 0; row < differences.length; row++) differences[row] = minuends[row] - subtrahends[row];
  return differences;
}
