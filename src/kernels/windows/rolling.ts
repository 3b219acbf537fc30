import { type Column, floatColumn } from "../../columns/column.js";
import { intColumnFrom, safeIntColumn, wideIntColumn } from "../../columns/integers.js";
import { scratchFloats } from "../../columns/scratch.js";
import type { BaseDtype } from "../../core/dtype.js";
import { nearestQuotient } from "../../core/rounding.js";
import type { Integer } from "../../core/scalar.js";
import { checkedI64 } from "../failure.js";
import type { Groups } from "../groups.js";
import { asNumbers, bigIntegersOf, numbersOrZero, sumsAreSafe } from "../numbers.js";
import { restoreOrder } from "../partition.js";
import { blockSums } from "./block-sums.js";
import { type RollingOptions, type Windows, windowsOf } from "./windows-of.js";

export function rollingSum(input: Column, groups: Groups, options: RollingOptions, dtype: BaseDtype): Column {
  const windows = windowsOf(input, groups, options);
  return restoreOrder(sumsOf(windows, dtype), windows);
}

function sumsOf(windows: Windows, dtype: BaseDtype): Column {
  const { column, validity, places } = windows;
  const { length } = column;
  if (column.storage === "float") return floatColumn(floatSums(windows, new Float64Array(length)), validity);
  if (fitFloats(windows)) return safeIntColumn(dtype, floatSums(windows, scratchFloats(length)), validity);
  const sums = new BigInt64Array(length);
  slideExactly(windows, (at, sum) => {
    if (validity?.[at] === 0) return;
    sums[at] = sum;
    if (sums[at] !== sum) checkedI64(sum, "rolling sum", places?.indexOf(at) ?? at, dtype);
  });
  return wideIntColumn(dtype, sums, validity);
}

export function rollingMean(input: Column, groups: Groups, options: RollingOptions): Column {
  const windows = windowsOf(input, groups, options);
  const { counts } = windows;
  const means = new Float64Array(input.length);
  if (fitFloats(windows)) floatSums(windows, means);
  else slideExactly(windows, (at, sum) => (means[at] = Number(sum)));
  for (let at = 0; at < means.length; at++) means[at] /= counts[at];
  return restoreOrder(floatColumn(means, windows.validity), windows);
}

/** Each is the nearest microsecond to the exact mean. */
export function rollingMeanOfDurations(input: Column, groups: Groups, options: RollingOptions): Column {
  const windows = windowsOf(input, groups, options);
  const { counts, validity } = windows;
  const means = new Array<Integer>(input.length).fill(0);
  const divide = (at: number, sum: Integer): void => {
    means[at] = nearestQuotient(sum, counts[at]) ?? 0;
  };
  if (fitFloats(windows))
    floatSums(windows, scratchFloats(input.length)).forEach((sum, at) => divide(at, sum));
  else slideExactly(windows, divide);
  return restoreOrder(intColumnFrom("duration", means, validity), windows);
}

/** Whether floats can do the sums: the values are floats, or integers whose sums stay exact. */
function fitFloats({ column, before, after }: Windows): boolean {
  const numbers = asNumbers(column);
  return numbers.storage === "float" || sumsAreSafe(numbers, Math.min(before + after + 1, column.length));
}

function floatSums(windows: Windows, sums: Float64Array): Float64Array {
  const { starts } = windows;
  const values = numbersOrZero(windows.column);
  for (let group = 1; group < starts.length; group++)
    blockSums(values, starts[group - 1], starts[group], windows, sums);
  return sums;
}

/** Integers do not drift, so each window is the last one with a value added and a value taken away. */
function slideExactly(
  { column, starts, before, after }: Windows,
  visit: (at: number, sum: bigint) => void,
): void {
  const values = bigIntegersOf(column);
  const { validity } = column;
  for (let group = 1; group < starts.length; group++) {
    const end = starts[group];
    for (let at = starts[group - 1], from = at, to = at, sum = 0n; at < end; at++) {
      for (; to <= at + after && to < end; to++) if (validity?.[to] !== 0) sum += values[to];
      for (; from < at - before; from++) if (validity?.[from] !== 0) sum -= values[from];
      visit(at, sum);
    }
  }
}
