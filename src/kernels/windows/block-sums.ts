import { compensated, roundingError } from "../aggregates/float-sum.js";

/** The window of a row: it and this many rows on each side, as far as its group has them. */
export interface Reach {
  readonly before: number;
  readonly after: number;
}

/**
 * Window sums by blocks (van Herk, Gil and Werman). With the rows cut into blocks one window wide, each
 * window is the tail of one block and the head of the next, so its cost does not depend on its width.
 * Nothing is ever subtracted: there is no drift, and a NaN or a huge value leaves no trace once it is out.
 */
export function blockSums(
  values: Float64Array,
  start: number,
  end: number,
  reach: Reach,
  sums: Float64Array,
): void {
  const before = Math.min(reach.before, end - start);
  const after = Math.min(reach.after, end - start);
  const width = before + after + 1;
  // The windows of the rows from `first` on all begin within one block.
  for (let first = start; first < end; first += width) {
    const stop = Math.min(first + width, end);
    writeTails(values, start, Math.min(first + after + 1, end), first, stop, before, sums);
    addHeads(values, end, first + 1, stop, after, sums);
  }
}

/** For each row from `first` up to `stop`, the sum of its window up to `cut`, where its block ends. */
function writeTails(
  values: Float64Array,
  start: number,
  cut: number,
  first: number,
  stop: number,
  before: number,
  sums: Float64Array,
): void {
  let sum = 0;
  let error = 0;
  for (let from = cut - 1; from >= first - before; from--) {
    if (from >= start) {
      const next = sum + values[from];
      error += roundingError(sum, values[from], next);
      sum = next;
    }
    if (from + before < stop) sums[from + before] = compensated(sum, error);
  }
}

/** Adds the part of each row's window that lies in the next block. */
function addHeads(
  values: Float64Array,
  end: number,
  first: number,
  stop: number,
  after: number,
  sums: Float64Array,
): void {
  let sum = 0;
  let error = 0;
  for (let row = first; row < stop; row++) {
    if (row + after < end) {
      const next = sum + values[row + after];
      error += roundingError(sum, values[row + after], next);
      sum = next;
    }
    sums[row] += compensated(sum, error);
  }
}
