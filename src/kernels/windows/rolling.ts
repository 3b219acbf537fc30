import { type Column, floatColumn } from "../../columns/column.js";
import { intColumnFrom, safeIntColumn, wideIntColumn } from "../../columns/integers.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import type { BaseDtype } from "../../core/dtype.js";
import { nearestQuotient } from "../../core/rounding.js";
import type { Integer } from "../../core/scalar.js";
import { checkedI64 } from "../failure.js";
import { type Groups, validWhereAtLeast } from "../groups.js";
import { asNumbers, bigIntegersOf, numbersOrZero, sumsAreSafe } from "../numbers.js";
import { type Partition, partition, restoreOrder, startsOf } from "../partition.js";
import { blockSums, type Reach } from "./block-sums.js";

export interface RollingOptions {
  readonly windowSize: number;
  /** A window with fewer values gives null. Without it, the window must be full. */
  readonly minSamples: number | null;
  readonly center: boolean;
}

interface Windows extends Partition, Reach {
  /** How many values each window holds. */
  readonly counts: Int32Array;
  readonly validity: Uint8Array | null;
  /** Whether floats can do the sums: the values are floats, or integers whose sums stay exact. */
  readonly fitFloats: boolean;
}

export function rollingSum(input: Column, groups: Groups, options: RollingOptions, dtype: BaseDtype): Column {
  const windows = windowsOf(input, groups, options);
  return restoreOrder(sumsOf(windows, dtype), windows);
}

function sumsOf(windows: Windows, dtype: BaseDtype): Column {
  const { column, validity, places } = windows;
  const { length } = column;
  if (column.storage === "float") return floatColumn(floatSums(windows, new Float64Array(length)), validity);
  if (windows.fitFloats) return safeIntColumn(dtype, floatSums(windows, scratchFloats(length)), validity);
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
  if (windows.fitFloats) floatSums(windows, means);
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
  if (windows.fitFloats)
    floatSums(windows, scratchFloats(input.length)).forEach((sum, at) => divide(at, sum));
  else slideExactly(windows, divide);
  return restoreOrder(intColumnFrom("duration", means, validity), windows);
}

function windowsOf(
  input: Column,
  groups: Groups,
  { windowSize, minSamples, center }: RollingOptions,
): Windows {
  const parts = partition(input, groups);
  const ahead = center ? Math.floor((windowSize - 1) / 2) : 0;
  const before = Math.min(windowSize - 1 - ahead, input.length);
  const after = Math.min(ahead, input.length);
  const counts = countValues(parts, before, after);
  const validity = validWhereAtLeast(minSamples ?? windowSize, counts);
  const numbers = asNumbers(input);
  const fitFloats = numbers.storage === "float" || sumsAreSafe(numbers, Math.min(windowSize, input.length));
  return { ...parts, before, after, counts, validity, fitFloats };
}

/** Counts the values in each window, as the difference of two running counts. */
function countValues({ column, starts }: Partition, before: number, after: number): Int32Array {
  const { validity, length } = column;
  const running = startsOf(validity ?? new Uint8Array(length).fill(1));
  const counts = scratchInts(length);
  for (let group = 1; group < starts.length; group++) {
    const [start, end] = [starts[group - 1], starts[group]];
    for (let at = start; at < end; at++) {
      counts[at] = running[Math.min(at + after + 1, end)] - running[Math.max(at - before, start)];
    }
  }
  return counts;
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
