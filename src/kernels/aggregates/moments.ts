import { type Column, floatColumn } from "../../columns/column.js";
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
  const distances = deviations(column, groups, sizes);
  const squares = scratchFloats(column.length);
  for (let row = 0; row < squares.length; row++) squares[row] = distances[row] * distances[row];
  const second = sumsOfProducts(distances, distances, groups);
  const moments = sumsOfProducts(squares, order === 3 ? distances : squares, groups).map(
    (sum, group) => sum / sizes[group] / (second[group] / sizes[group]) ** (order / 2) - ofNormal,
  );
  return floatColumn(moments, validWhereAtLeast(1, sizes));
}

/** In scratch memory, with 0 in the null rows. The second round takes off what the mean's own rounding left. */
function deviations(column: Column, groups: Groups, sizes: Int32Array): Float64Array {
  const { ids, length } = groups;
  const { validity } = column;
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
