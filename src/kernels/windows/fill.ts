import type { Column } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import type { Groups } from "../groups.js";

interface FillOptions {
  /** The most nulls in a row that one value fills. */
  readonly limit: number | null;
}

/** Each null takes the nearest value before it in its group. */
export function forwardFill(column: Column, groups: Groups, { limit }: FillOptions): Column {
  return fill(column, groups, limit ?? column.length, false);
}

/** Each null takes the nearest value after it in its group. */
export function backwardFill(column: Column, groups: Groups, { limit }: FillOptions): Column {
  return fill(column, groups, limit ?? column.length, true);
}

function fill(column: Column, { ids, count, length }: Groups, limit: number, reverse: boolean): Column {
  const { validity } = column;
  if (validity === null) return column;
  const sources = scratchInts(length);
  const latest = new Int32Array(count);
  const fillsLeft = new Int32Array(count);
  const mostFills = Math.min(limit, length);
  for (let i = 0; i < length; i++) {
    const row = reverse ? length - 1 - i : i;
    const group = ids === null ? 0 : ids[row];
    if (validity[row] === 1) {
      sources[row] = latest[group] = row;
      fillsLeft[group] = mostFills;
    } else {
      sources[row] = fillsLeft[group]-- > 0 ? latest[group] : row;
    }
  }
  return take(column, sources);
}
