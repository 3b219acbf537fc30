import { type Column, floatColumn } from "../../columns/column.js";
import { safeIntColumn, wideIntColumn } from "../../columns/integers.js";
import { scratchFloats } from "../../columns/scratch.js";
import type { BaseDtype } from "../../core/dtype.js";
import { checkedI64 } from "../failure.js";
import type { Groups } from "../groups.js";
import { asNumbers, bigIntegersOf, numbersOrZero, sumsAreSafe } from "../numbers.js";

/** Running totals within each group. A null row stays null and adds nothing. */
export function cumSum(
  input: Column,
  groups: Groups,
  { reverse }: { reverse: boolean },
  dtype: BaseDtype,
): Column {
  const column = asNumbers(input);
  const { validity, length } = column;
  const step = reverse ? -1 : 1;
  if (column.storage === "float") {
    return floatColumn(accumulate(numbersOrZero(column), groups, step, new Float64Array(length)), validity);
  }
  if (sumsAreSafe(column, length)) {
    return safeIntColumn(
      dtype,
      accumulate(numbersOrZero(column), groups, step, scratchFloats(length)),
      validity,
    );
  }
  return wideIntColumn(dtype, accumulateWide(bigIntegersOf(column), validity, groups, step, dtype), validity);
}

function accumulate(
  values: Float64Array,
  { ids, count }: Groups,
  step: number,
  sums: Float64Array,
): Float64Array {
  const { length } = values;
  let row = step > 0 ? 0 : length - 1;
  if (ids === null) {
    for (let total = 0; row >= 0 && row < length; row += step) sums[row] = total += values[row];
  } else {
    const totals = new Float64Array(count);
    for (; row >= 0 && row < length; row += step) sums[row] = totals[ids[row]] += values[row];
  }
  return sums;
}

function accumulateWide(
  values: BigInt64Array,
  validity: Uint8Array | null,
  { ids, count }: Groups,
  step: number,
  dtype: BaseDtype,
): BigInt64Array {
  const { length } = values;
  const sums = new BigInt64Array(length);
  const totals = new BigInt64Array(count);
  for (let row = step > 0 ? 0 : length - 1; row >= 0 && row < length; row += step) {
    if (validity !== null && validity[row] === 0) continue;
    const group = ids === null ? 0 : ids[row];
    sums[row] = totals[group] = checkedI64(totals[group] + values[row], "running sum", row, dtype);
  }
  return sums;
}
