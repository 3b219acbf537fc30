import { type Column, floatColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { scratchFloats } from "../../columns/scratch.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { floatSums } from "./float-sum.js";

// Statistics that are sums of products of the values' distances from their mean.

/** As of a whole population. It is NaN where all values are equal. */
export function skew(column: Column, groups: Groups): Column {
  return standardisedMoment(column, groups, 3, 0);
}

/** The excess over a normal distribution's, as of a whole population. */
export function kurtosis(column: Column, groups: Groups): Column {
  return standardisedMoment(column, groups, 4, 3);
}

function standardisedMoment(column: Column, groups: Groups, order: 3 | 4, ofNormal: number): Column {
  const sizes = groupSizes(groups, column.validity);
  const distances = deviations(column, column.validity, groups, sizes);
  const squares = scratchFloats(column.length);
  for (let row = 0; row < squares.length; row++) squares[row] = distances[row] * distances[row];
  const second = sumsOfProducts(distances, distances, groups);
  const moments = sumsOfProducts(squares, order === 3 ? distances : squares, groups).map(
    (sum, group) => sum / sizes[group] / (second[group] / sizes[group]) ** (order / 2) - ofNormal,
  );
  return floatColumn(moments, validWhereAtLeast(1, sizes));
}

/** Over the rows that have both values. As a variance is, it is null for `ddof` of them or fewer. */
export function covariance(a: Column, b: Column, groups: Groups, ddof: number): Column {
  const { x, y, sizes } = pairedDeviations(a, b, groups);
  const covariances = sumsOfProducts(x, y, groups).map((sum, group) => sum / (sizes[group] - ddof));
  return floatColumn(covariances, validWhereAtLeast(ddof + 1, sizes));
}

/** Pearson's, over the rows that have both values. It is NaN where either column does not vary. */
export function correlation(a: Column, b: Column, groups: Groups): Column {
  const { x, y } = pairedDeviations(a, b, groups);
  const [xx, yy] = [sumsOfProducts(x, x, groups), sumsOfProducts(y, y, groups)];
  const correlations = sumsOfProducts(x, y, groups).map((xy, group) => {
    const ratio = Math.sqrt(xx[group]) / Math.sqrt(yy[group]);
    return Math.max(-1, Math.min(1, (xy / xx[group]) * ratio));
  });
  return floatColumn(correlations, null);
}

function pairedDeviations(
  a: Column,
  b: Column,
  groups: Groups,
): { x: Float64Array; y: Float64Array; sizes: Int32Array } {
  const validity = bothValid(a.validity, b.validity);
  const sizes = groupSizes(groups, validity);
  return { x: deviations(a, validity, groups, sizes), y: deviations(b, validity, groups, sizes), sizes };
}

/** In scratch memory, with 0 in the null rows. The second round takes off what the mean's own rounding left. */
function deviations(
  column: Column,
  validity: Uint8Array | null,
  groups: Groups,
  sizes: Int32Array,
): Float64Array {
  const { ids, length } = groups;
  const distances = scratchFloats(length);
  distances.set(numbersOf(column));
  for (let round = 0; round < 2; round++) {
    const means = floatSums(floatColumn(distances, validity), groups).map((sum, group) => sum / sizes[group]);
    for (let row = 0; row < length; row++) {
      const isNull = validity !== null && validity[row] === 0;
      distances[row] = isNull ? 0 : distances[row] - means[ids === null ? 0 : ids[row]];
    }
  }
  return distances;
}

function sumsOfProducts(a: Float64Array, b: Float64Array, { ids, count, length }: Groups): Float64Array {
  const sums = new Float64Array(count);
  for (let row = 0; row < length; row++) sums[ids === null ? 0 : ids[row]] += a[row] * b[row];
  return sums;
}
