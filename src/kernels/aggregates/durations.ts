import type { Column, IntColumn } from "../../columns/column.js";
import { intColumnFrom } from "../../columns/integers.js";
import { magnitude } from "../../core/bounds.js";
import {
  fractionOf,
  HOLDS_HALVES,
  nearestQuotient,
  roundedQuotient,
  roundHalfEven,
} from "../../core/rounding.js";
import type { Integer } from "../../core/scalar.js";
import { checkedI64 } from "../failure.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { bigIntegersOf, sumsAreSafe } from "../numbers.js";
import { partition } from "../partition.js";
import { exactSums, safeSums } from "./integer-sum.js";
import { type Interpolation, quantile, rankBelow, shareOfNext } from "./quantile.js";
import { standardDeviation } from "./variance.js";

// The statistics of durations are durations: each is the nearest microsecond, half to even.

export function meanOfDurations(input: Column, groups: Groups): Column {
  const column = input as IntColumn;
  const sizes = groupSizes(groups, column.validity);
  const sums = sumsAreSafe(column, column.length) ? safeSums(column, groups) : exactSums(column, groups);
  const means = Array.from(sizes, (size, group) => nearestQuotient(sums[group], size) ?? 0);
  return intColumnFrom("duration", means, validWhereAtLeast(1, sizes));
}

export function deviationOfDurations(column: Column, groups: Groups, ddof: number): Column {
  const { values, validity } = standardDeviation(column, groups, ddof);
  const deviations = Array.from(values, (micros, group): Integer => {
    if (validity?.[group] === 0) return 0;
    if (micros < HOLDS_HALVES) return roundHalfEven(micros);
    return checkedI64(BigInt(micros), "standard deviation", groups.ids?.indexOf(group), "duration");
  });
  return intColumnFrom("duration", deviations, validity);
}

export function quantileOfDurations(
  input: Column,
  groups: Groups,
  fraction: number,
  method: Interpolation,
): Column {
  if (magnitude(input as IntColumn) < HOLDS_HALVES) {
    const { values, validity } = quantile(input, groups, fraction, method);
    return intColumnFrom("duration", values.map(roundHalfEven), validity);
  }
  const { column, starts } = partition(input, groups);
  const [values, sizes] = [bigIntegersOf(column), groupSizes(groups, input.validity)];
  const quantiles = Array.from(sizes, (size, group) => {
    if (size === 0) return 0n;
    const start = starts[group];
    const present = values
      .subarray(start, starts[group + 1])
      .filter((_, i) => column.validity?.[start + i] !== 0);
    return exactQuantile(present.sort(), fraction, method);
  });
  return intColumnFrom("duration", quantiles, validWhereAtLeast(1, sizes));
}

function exactQuantile(sorted: BigInt64Array, fraction: number, method: Interpolation): bigint {
  const position = (sorted.length - 1) * fraction;
  const below = rankBelow(position, method);
  const share = shareOfNext(position, method);
  return share === 0 ? sorted[below] : durationBetween(sorted[below], sorted[below + 1], share);
}

export function durationBetween(lower: bigint, upper: bigint, share: number): bigint {
  const [part, whole] = fractionOf(share);
  return roundedQuotient(lower * (whole - part) + upper * part, whole, "halfToEven");
}
