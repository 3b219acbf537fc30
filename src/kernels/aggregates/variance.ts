import { type Column, type FloatColumn, floatColumn } from "../../columns/column.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { means } from "./sum.js";

/**
 * The corrected two-pass method: squares of the distances from the mean, less what the mean's own
 * rounding added. A large offset common to all values costs no digits.
 */
export function variance(column: Column, groups: Groups, ddof: number): FloatColumn {
  const sizes = groupSizes(groups, column.validity);
  const variances = means(column, groups, sizes);
  const moments = new Float64Array(groups.count * 2);
  if (groups.ids === null) addAllDeviations(numbersOf(column), column.validity, variances[0], moments);
  else addDeviations(numbersOf(column), column.validity, groups.ids, variances, moments);
  for (let group = 0; group < variances.length; group++) {
    const drift = moments[2 * group];
    const squares = moments[2 * group + 1];
    const corrected = squares === Infinity ? squares : squares - drift * (drift / sizes[group]);
    variances[group] = Math.max(corrected, 0) / (sizes[group] - ddof);
  }
  return floatColumn(variances, validWhereAtLeast(ddof + 1, sizes));
}

export function standardDeviation(column: Column, groups: Groups, ddof: number): FloatColumn {
  const { values, validity } = variance(column, groups, ddof);
  return floatColumn(values.map(Math.sqrt), validity);
}

/** For one group the sums stay in registers. */
function addAllDeviations(
  values: Float64Array,
  validity: Uint8Array | null,
  centre: number,
  moments: Float64Array,
): void {
  let drift = 0;
  let squares = 0;
  for (let row = 0; row < values.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const deviation = values[row] - centre;
    drift += deviation;
    squares += deviation * deviation;
  }
  moments[0] = drift;
  moments[1] = squares;
}

function addDeviations(
  values: Float64Array,
  validity: Uint8Array | null,
  ids: Int32Array,
  centres: Float64Array,
  moments: Float64Array,
): void {
  for (let row = 0; row < values.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const group = ids[row];
    const deviation = values[row] - centres[group];
    moments[2 * group] += deviation;
    moments[2 * group + 1] += deviation * deviation;
  }
}
