import type { Accelerators } from "../../columns/accelerators.js";
import type { Column } from "../../columns/column.js";
import { countColumn } from "../../columns/integers.js";
import { takeOrNull } from "../../columns/take.js";
import type { BaseDtype } from "../../core/dtype.js";
import { GREATEST, LEAST } from "../../kernels/aggregates/extreme.js";
import { allTrue, anyTrue, countDistinct, countNulls } from "../../kernels/sliding/counts.js";
import {
  correlation,
  covariance,
  kurtosis,
  skew,
  standardDeviation,
  variance,
} from "../../kernels/sliding/moments.js";
import { extremeRows, firstRows, lastRows, placesOf } from "../../kernels/sliding/picks.js";
import { quantile } from "../../kernels/sliding/quantile.js";
import { mean, product, sum } from "../../kernels/sliding/totals.js";
import { countsOf, type Partly, sizesOf, type Windows } from "../../kernels/sliding/windows.js";
import type { OpName, OpsOfReach, OptionsOf } from "../../ops/table.js";

/** Gives for each window what the aggregate's own kernel gives for a group of the same rows. */
type SlidingKernel<Given> = (
  columns: readonly Column[],
  windows: Windows,
  options: Given,
  resultDtype: BaseDtype,
  accelerators: Accelerators,
) => Column | Partly;

/** Null for an aggregate that needs each window's rows. */
const SLIDING_KERNELS: { readonly [Op in OpsOfReach<"aggregate">]: SlidingKernel<OptionsOf<Op>> | null } = {
  len: (_, windows) => countColumn(sizesOf(windows)),
  count: ([{ validity }], windows) => countColumn(countsOf(windows, validity)),
  nullCount: ([column], windows) => countNulls(column, windows),
  nUnique: ([column], windows, _options, _dtype, accelerators) =>
    countDistinct(column, windows, accelerators),
  any: ([column], windows) => anyTrue(column, windows),
  all: ([column], windows) => allTrue(column, windows),
  sum: ([column], windows, _, dtype) => sum(column, windows, dtype),
  product: ([column], windows, _, dtype) => product(column, windows, dtype),
  mean: ([column], windows) => mean(column, windows),
  first: ([column], windows) => takeOrNull(column, firstRows(windows)),
  last: ([column], windows) => takeOrNull(column, lastRows(windows)),
  min: ([column], windows) => takeOrNull(column, extremeRows(column, windows, LEAST)),
  max: ([column], windows) => takeOrNull(column, extremeRows(column, windows, GREATEST)),
  minBy: ([column, by], windows) => takeOrNull(column, extremeRows(by, windows, LEAST)),
  maxBy: ([column, by], windows) => takeOrNull(column, extremeRows(by, windows, GREATEST)),
  argMin: ([column], windows) => placesOf(extremeRows(column, windows, LEAST), windows),
  argMax: ([column], windows) => placesOf(extremeRows(column, windows, GREATEST), windows),
  median: ([column], windows, _options, _dtype, accelerators) =>
    quantile(column, windows, { quantile: 0.5, interpolation: "linear" }, accelerators),
  quantile: ([column], windows, options, _, accelerators) => quantile(column, windows, options, accelerators),
  var: ([column], windows, { ddof }) => variance(column, windows, ddof),
  std: ([column], windows, { ddof }) => standardDeviation(column, windows, ddof),
  skew: ([column], windows) => skew(column, windows),
  kurtosis: ([column], windows) => kurtosis(column, windows),
  cov: ([a, b], windows, { ddof }) => covariance(a, b, windows, ddof),
  corr: ([a, b], windows) => correlation(a, b, windows),
  approxNUnique: null,
  implode: null,
  "str.join": null,
};

export function slidingKernelOf(op: OpName): SlidingKernel<never> | null {
  return Object.hasOwn(SLIDING_KERNELS, op) ? SLIDING_KERNELS[op as keyof typeof SLIDING_KERNELS] : null;
}
