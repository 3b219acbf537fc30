import type { Accelerators } from "../columns/accelerators.js";
import type { Column } from "../columns/column.js";
import { countColumn } from "../columns/integers.js";
import { withScratch } from "../columns/scratch.js";
import { takeOrNull } from "../columns/take.js";
import { type BaseDtype, isOf } from "../core/dtype.js";
import { allTrue, anyTrue, countNulls, countValues } from "../kernels/aggregates/count.js";
import { correlation, covariance } from "../kernels/aggregates/covariance.js";
import {
  deviationOfDurations,
  meanOfDurations,
  quantileOfDurations,
} from "../kernels/aggregates/durations.js";
import { extreme, GREATEST, LEAST } from "../kernels/aggregates/extreme.js";
import { placeOfExtreme, valueAtExtreme } from "../kernels/aggregates/extreme-rows.js";
import { joinTexts } from "../kernels/aggregates/join-texts.js";
import { kurtosis, skew } from "../kernels/aggregates/moments.js";
import { product } from "../kernels/aggregates/product.js";
import { quantile } from "../kernels/aggregates/quantile.js";
import { mean, sum } from "../kernels/aggregates/sum.js";
import { standardDeviation, variance } from "../kernels/aggregates/variance.js";
import { estimateDistinct } from "../kernels/distinct/approximate.js";
import { countDistinct } from "../kernels/distinct/exact.js";
import { firstRows, lastRows } from "../kernels/group-rows.js";
import { type Groups, groupSizes } from "../kernels/groups.js";
import { implode } from "../kernels/lists/implode.js";
import type { AtFaceValue } from "../kernels/numbers.js";
import { firstInOrder, head, keepPart, slice, tail } from "../kernels/parts.js";
import { dropNulls, mode, type Reshaped, unique, uniqueCounts, valueCounts } from "../kernels/reshape.js";
import { cumSum } from "../kernels/windows/cum-sum.js";
import { diff } from "../kernels/windows/diff.js";
import { ewmMean } from "../kernels/windows/ewm.js";
import { backwardFill, forwardFill } from "../kernels/windows/fill.js";
import { interpolate } from "../kernels/windows/interpolate.js";
import { pctChange } from "../kernels/windows/pct-change.js";
import { rank } from "../kernels/windows/rank.js";
import { reverse, sortWithin } from "../kernels/windows/reorder.js";
import { DUPLICATED, FIRST, LAST, markRepeats, UNIQUE } from "../kernels/windows/repeats.js";
import { rollingMean, rollingMeanOfDurations, rollingSum } from "../kernels/windows/rolling.js";
import { rollingExtreme } from "../kernels/windows/rolling-extreme.js";
import { rollingStd, rollingVar } from "../kernels/windows/rolling-variance.js";
import { cumCount, cumExtreme, cumProd } from "../kernels/windows/running.js";
import { shift } from "../kernels/windows/shift.js";
import type { Options } from "../ops/parameter.js";
import type { Reach } from "../ops/rule.js";
import type { FirstKindOf, OpName, OpsOfReach, OptionsOf } from "../ops/table.js";
import { sortKeys } from "./evaluate/sort-keys.js";
import type { RangeOp } from "./series/ranges.js";

/**
 * Runs an operation on a whole column, each group apart. Both engines share it. It may throw a `KernelFailure`.
 * @param others its further operands, which have the same rows as the first
 */
type Kernel<Given, Result> = (
  column: Column,
  groups: Groups,
  options: Given,
  resultDtype: BaseDtype,
  accelerators: Accelerators,
  others: readonly Column[],
) => Result;

/** The evaluator does `filter`, which may remove a failure along with its row, and the ranges, which have a size limit. */
type Kernels<Of extends Reach, Result = Column> = {
  readonly [Op in Exclude<OpsOfReach<Of>, "filter" | RangeOp>]: Kernel<OptionsOf<Op>, Result>;
};

/**
 * The kernels of these work out a float from the stored numbers, and know of no scale or unit. So the checker casts a
 * decimal to f64 first, but for its mean, and durations have kernels of their own.
 */
export type AveragedKind = AtFaceValue<
  Exclude<FirstKindOf<"mean" | "median" | "quantile" | "std" | "var" | "rollingMean">, "decimal" | "duration">
>;

function averaging<Given>(
  ofNumbers: Kernel<Given, Column>,
  ofDurations: Kernel<Given, Column>,
): Kernel<Given, Column> {
  return (column, groups, options, dtype, ...rest) =>
    (isOf(dtype, "duration") ? ofDurations : ofNumbers)(column, groups, options, dtype, ...rest);
}

const QUANTILE = averaging<OptionsOf<"quantile">>(
  (column, groups, options) => quantile(column, groups, options.quantile, options.interpolation),
  (column, groups, options) => quantileOfDurations(column, groups, options.quantile, options.interpolation),
);

/** Each gives one value for each group. */
const AGGREGATES: Kernels<"aggregate"> = {
  sum: (column, groups, _, dtype) => sum(column, groups, dtype),
  mean: averaging(mean, meanOfDurations),
  min: (column, groups) => extreme(column, groups, LEAST),
  max: (column, groups) => extreme(column, groups, GREATEST),
  median: (column, groups, _, ...rest) =>
    QUANTILE(column, groups, { quantile: 0.5, interpolation: "linear" }, ...rest),
  quantile: QUANTILE,
  std: averaging(
    (column, groups, { ddof }) => standardDeviation(column, groups, ddof),
    (column, groups, { ddof }) => deviationOfDurations(column, groups, ddof),
  ),
  var: (column, groups, { ddof }) => variance(column, groups, ddof),
  first: (column, groups) => takeOrNull(column, firstRows(groups)),
  last: (column, groups) => takeOrNull(column, lastRows(groups)),
  len: (_, groups) => countColumn(groupSizes(groups)),
  count: countValues,
  nullCount: countNulls,
  nUnique: (column, groups, _options, _dtype, accelerators) => countDistinct(column, groups, accelerators),
  approxNUnique: estimateDistinct,
  implode: (column, groups, _, dtype) => implode(column, groups, dtype),
  any: anyTrue,
  all: allTrue,
  product: (column, groups, _, dtype) => product(column, groups, dtype),
  argMin: (column, groups) => placeOfExtreme(column, groups, LEAST),
  argMax: (column, groups) => placeOfExtreme(column, groups, GREATEST),
  minBy: (column, groups, _options, _dtype, _accelerators, [by]) => valueAtExtreme(column, by, groups, LEAST),
  maxBy: (column, groups, _options, _dtype, _accelerators, [by]) =>
    valueAtExtreme(column, by, groups, GREATEST),
  skew,
  kurtosis,
  corr: (column, groups, _options, _dtype, _accelerators, [other]) => correlation(column, other, groups),
  cov: (column, groups, { ddof }, _dtype, _accelerators, [other]) => covariance(column, other, groups, ddof),
  "str.join": joinTexts,
};

/** Each gives one value for each row, in the order of the rows. */
const WINDOWS: Kernels<"window"> = {
  cumSum,
  shift,
  diff,
  rank,
  cumProd,
  cumMin: (column, groups, options) => cumExtreme(column, groups, options, LEAST),
  cumMax: (column, groups, options) => cumExtreme(column, groups, options, GREATEST),
  cumCount,
  pctChange,
  forwardFill,
  backwardFill,
  interpolate: (column, groups, _, dtype) => interpolate(column, groups, dtype),
  ewmMean,
  sort: (column, groups, options, _dtype, accelerators) =>
    sortWithin(column, sortKeys([column], options), groups, accelerators),
  sortBy: (column, groups, options, _dtype, accelerators, keys) =>
    sortWithin(column, sortKeys(keys, options), groups, accelerators),
  reverse,
  isUnique: (column, groups, _options, _dtype, accelerators) =>
    markRepeats(column, groups, UNIQUE, accelerators),
  isDuplicated: (column, groups, _options, _dtype, accelerators) =>
    markRepeats(column, groups, DUPLICATED, accelerators),
  isFirstDistinct: (column, groups, _options, _dtype, accelerators) =>
    markRepeats(column, groups, FIRST, accelerators),
  isLastDistinct: (column, groups, _options, _dtype, accelerators) =>
    markRepeats(column, groups, LAST, accelerators),
  rollingMin: (column, groups, options) => rollingExtreme(column, groups, options, LEAST),
  rollingMax: (column, groups, options) => rollingExtreme(column, groups, options, GREATEST),
  rollingStd,
  rollingVar,
  rollingSum,
  rollingMean: averaging(rollingMean, rollingMeanOfDurations),
};

const RESHAPES: Kernels<"reshape", Reshaped> = {
  dropNulls: (column, groups, _options, _dtype, accelerators) => dropNulls(column, groups, accelerators),
  unique: (column, groups, _options, _dtype, accelerators) => unique(column, groups, accelerators),
  uniqueCounts: (column, groups, _options, _dtype, accelerators) =>
    uniqueCounts(column, groups, accelerators),
  valueCounts,
  mode: (column, groups, _options, _dtype, accelerators) => mode(column, groups, accelerators),
  head: (column, groups, { n }, _dtype, accelerators) => keepPart(column, groups, head(n), accelerators),
  tail: (column, groups, { n }, _dtype, accelerators) => keepPart(column, groups, tail(n), accelerators),
  slice: (column, groups, { offset, length }, _dtype, accelerators) =>
    keepPart(column, groups, slice(offset, length), accelerators),
  topK: (column, groups, { k }, _dtype, accelerators) => firstInOrder(column, groups, k, true, accelerators),
  bottomK: (column, groups, { k }, _dtype, accelerators) =>
    firstInOrder(column, groups, k, false, accelerators),
};

const KERNELS = { ...AGGREGATES, ...WINDOWS, ...RESHAPES };

/** A kernel may use scratch memory for the length of its run. */
export function runKernelOf(
  op: OpName,
  [column, ...others]: readonly Column[],
  groups: Groups,
  options: Options,
  resultDtype: BaseDtype,
  accelerators: Accelerators,
): Column | Reshaped {
  const kernel: Kernel<never, Column | Reshaped> = KERNELS[op as keyof typeof KERNELS];
  return withScratch(() => kernel(column, groups, options as never, resultDtype, accelerators, others));
}
