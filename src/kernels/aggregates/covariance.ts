import { type Column, floatColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { addCompensated, compensated } from "./float-sum.js";

/** Over the rows that have both values. As a variance is, it is null for `ddof` of them or fewer. */
export function covariance(a: Column, b: Column, groups: Groups, ddof: number): Column {
  const { products, sizes } = productsOfDeviations(a, b, groups);
  const covariances = Float64Array.from(sizes, (size, group) => products[CELLS * group + XY] / (size - ddof));
  return floatColumn(covariances, validWhereAtLeast(ddof + 1, sizes));
}

/** Pearson's, over the rows that have both values. It is NaN where either column does not vary. */
export function correlation(a: Column, b: Column, groups: Groups): Column {
  const { products } = productsOfDeviations(a, b, groups);
  const correlations = new Float64Array(groups.count).map((_, group) => {
    const at = CELLS * group;
    const ratio = Math.sqrt(products[at + XX]) / Math.sqrt(products[at + YY]);
    return Math.max(-1, Math.min(1, (products[at + XY] / products[at + XX]) * ratio));
  });
  return floatColumn(correlations, null);
}

// Each pass reads both columns and stores none. A group has four cells in each table, side by side.
const CELLS = 4;
const [XX, YY, XY] = [0, 1, 2];

interface Pairs {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly validity: Uint8Array | null;
  readonly ids: Int32Array;
}

/** The means are found in two rounds: the second takes off what the first's own rounding left. */
function productsOfDeviations(
  a: Column,
  b: Column,
  groups: Groups,
): { products: Float64Array; sizes: Int32Array } {
  const validity = bothValid(a.validity, b.validity);
  const sizes = groupSizes(groups, validity);
  const pairs = {
    xs: numbersOf(a),
    ys: numbersOf(b),
    validity,
    ids: groups.ids ?? scratchInts(groups.length).fill(0),
  };
  const [means, sums] = [scratchFloats(CELLS * groups.count).fill(0), scratchFloats(CELLS * groups.count)];
  for (let round = 0; round < 2; round++) {
    addDeviations(pairs, means, sums.fill(0));
    for (let at = 0; at < sums.length; at += 2)
      means[at + round] = compensated(sums[at], sums[at + 1]) / sizes[at >> 2];
  }
  addProducts(pairs, means, sums.fill(0));
  return { products: sums, sizes };
}

function addDeviations({ xs, ys, validity, ids }: Pairs, means: Float64Array, sums: Float64Array): void {
  for (let row = 0; row < ids.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const at = ids[row] << 2;
    addCompensated(sums, at, xs[row] - means[at]);
    addCompensated(sums, at | 2, ys[row] - means[at | 2]);
  }
}

function addProducts({ xs, ys, validity, ids }: Pairs, means: Float64Array, products: Float64Array): void {
  for (let row = 0; row < ids.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const at = ids[row] << 2;
    const x = xs[row] - means[at] - means[at | 1];
    const y = ys[row] - means[at | 2] - means[at | 3];
    products[at | XX] += x * x;
    products[at | YY] += y * y;
    products[at | XY] += x * y;
  }
}
