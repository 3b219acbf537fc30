import type { Accelerators } from "../../columns/accelerators.js";
import { type Column, floatColumn } from "../../columns/column.js";
import { intColumnFrom } from "../../columns/integers.js";
import { scratchInts } from "../../columns/scratch.js";
import { magnitude } from "../../core/bounds.js";
import { isOf } from "../../core/dtype.js";
import { HOLDS_HALVES, roundHalfEven } from "../../core/rounding.js";
import { durationBetween } from "../aggregates/durations.js";
import { floatBetween, type Interpolation, rankBelow, shareOfNext } from "../aggregates/quantile.js";
import { validWhereAtLeast } from "../groups.js";
import { bigIntegersOf, numbersOf } from "../numbers.js";
import { invert } from "../partition.js";
import { sortRows } from "../sort-rows.js";
import { countsOf, slide, type Windows } from "./windows.js";

export interface QuantileOptions {
  readonly quantile: number;
  readonly interpolation: Interpolation;
}

/** Is told that a window's quantile lies this share of the way from one row's value to another's. */
type Report = (window: number, lower: number, upper: number, share: number) => void;

export function quantile(
  column: Column,
  windows: Windows,
  options: QuantileOptions,
  accelerators: Accelerators,
): Column {
  const counts = countsOf(windows, column.validity);
  const validity = validWhereAtLeast(1, counts);
  const find = (report: Report): void =>
    findQuantiles(column, windows, counts, options, accelerators, report);
  const isDuration = isOf(column.dtype, "duration");
  if (isDuration && column.storage === "int" && magnitude(column) >= HOLDS_HALVES) {
    const [values, quantiles] = [bigIntegersOf(column), new BigInt64Array(counts.length)];
    find(
      (window, lower, upper, share) =>
        (quantiles[window] = durationBetween(values[lower], values[upper], share)),
    );
    return intColumnFrom(column.dtype, quantiles, validity);
  }
  const [values, quantiles] = [numbersOf(column), new Float64Array(counts.length)];
  find(
    (window, lower, upper, share) =>
      (quantiles[window] = floatBetween(values[lower] + 0, values[upper], share)),
  );
  return isDuration
    ? intColumnFrom(column.dtype, quantiles.map(roundHalfEven), validity)
    : floatColumn(quantiles, validity);
}

/** The column is sorted once, and a Fenwick tree counts which of its ranks are in the window. */
function findQuantiles(
  column: Column,
  windows: Windows,
  counts: Int32Array,
  { quantile: fraction, interpolation }: QuantileOptions,
  accelerators: Accelerators,
  report: Report,
): void {
  const { length, validity } = column;
  const sorted = sortRows([{ column, descending: false, nullsLast: true }], accelerators);
  const ranks = scratchInts(length);
  invert(sorted, ranks);
  const tree = scratchInts(length + 1).fill(0);
  const change = (row: number, by: number): void => {
    if (validity !== null && validity[row] === 0) return;
    for (let node = ranks[row] + 1; node <= length; node += node & -node) tree[node] += by;
  };
  slide(windows, change, (window) => {
    if (counts[window] === 0) return;
    const position = (counts[window] - 1) * fraction;
    const below = rankBelow(position, interpolation);
    const share = shareOfNext(position, interpolation);
    const lower = sorted[nthHeld(tree, below)];
    report(window, lower, share === 0 ? lower : sorted[nthHeld(tree, below + 1)], share);
  });
}

/** The rank that has `before` of the held ranks below it. */
function nthHeld(tree: Int32Array, before: number): number {
  let [node, left] = [0, before];
  for (let step = 1 << (31 - Math.clz32(tree.length)); step > 0; step >>= 1) {
    if (node + step >= tree.length || tree[node + step] > left) continue;
    node += step;
    left -= tree[node];
  }
  return node;
}
