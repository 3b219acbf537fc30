import { type Column, type FloatColumn, floatColumn } from "../../columns/column.js";
import { scratchFloats } from "../../columns/scratch.js";
import { type Groups, groupSizes, validWhereAtLeast } from "../groups.js";
import { numbersOf } from "../numbers.js";
import { startsOf } from "../partition.js";
import { quickselect } from "./quickselect.js";

export type Interpolation = "nearest" | "lower" | "higher" | "midpoint" | "linear";

/** Polars' quantiles, in which NaN counts as the greatest value. */
export function quantile(
  column: Column,
  groups: Groups,
  fraction: number,
  method: Interpolation,
): FloatColumn {
  const sizes = groupSizes(groups, column.validity);
  const starts = startsOf(sizes);
  const ends = starts.slice();
  const values = scratchFloats(column.length);
  if (groups.ids === null) ends[0] = collectAll(numbersOf(column), column.validity, values);
  else collect(numbersOf(column), column.validity, groups.ids, ends, values);
  const quantiles = new Float64Array(groups.count);
  for (let group = 0; group < quantiles.length; group++) {
    quantiles[group] = interpolate(values, starts[group], ends[group], (sizes[group] - 1) * fraction, method);
  }
  return floatColumn(quantiles, validWhereAtLeast(1, sizes));
}

/** Copies the values that are not NaN, and counts them. Each is written in advance: there is no branch to mispredict. */
function collectAll(values: Float64Array, validity: Uint8Array | null, collected: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    collected[count] = value;
    count += +(value === value) & (validity === null ? 1 : validity[row]);
  }
  return count;
}

/** Copies each group's values to its stretch, leaving NaN out, and advances `ends` past them. */
function collect(
  values: Float64Array,
  validity: Uint8Array | null,
  ids: Int32Array,
  ends: Int32Array,
  collected: Float64Array,
): void {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value !== value || (validity !== null && validity[row] === 0)) continue;
    collected[ends[ids[row]]++] = value;
  }
}

/** The place, in order of size, of the value that a quantile is or starts from. */
export function rankBelow(position: number, method: Interpolation): number {
  const round = method === "nearest" ? Math.round : method === "higher" ? Math.ceil : Math.floor;
  return round(position);
}

/** How far a quantile lies from that value towards the next. */
export function shareOfNext(position: number, method: Interpolation): number {
  if (Number.isInteger(position) || (method !== "midpoint" && method !== "linear")) return 0;
  return method === "midpoint" ? 0.5 : position - Math.floor(position);
}

/** A position at or past `end` is that of a NaN. */
function interpolate(
  values: Float64Array,
  start: number,
  end: number,
  position: number,
  method: Interpolation,
): number {
  const below = rankBelow(position, method);
  if (start === end || start + below >= end) return NaN;
  // Adding 0 turns -0 into 0: which of the two comes up would depend on the random pivots.
  const lower = quickselect(values, start, end, start + below) + 0;
  const share = shareOfNext(position, method);
  if (share === 0) return lower;
  return floatBetween(lower, least(values, start + below + 1, end), share);
}

export function floatBetween(lower: number, upper: number, share: number): number {
  if (lower === upper) return lower;
  const gap = upper - lower;
  return Number.isFinite(gap) ? lower + gap * share : lower * (1 - share) + upper * share;
}

function least(values: Float64Array, start: number, end: number): number {
  let min = start < end ? values[start] : NaN;
  for (let i = start + 1; i < end; i++) if (values[i] < min) min = values[i];
  return min;
}
