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
  const { before, after } = reach;
  const width = before + after + 1;
  // The windows of the rows from `first` on all begin within one block, which ends at `cut`.
  for (let first = start; first < end; first += width) {
    const cut = Math.min(first + after + 1, end);
    const rows = Math.min(width, end - first);

    let sum = 0;
    let error = 0;
    for (let row = first + rows - 1, from = cut; row >= first; row--) {
      for (const reached = Math.max(row - before, start); from > reached;) {
        const next = sum + values[--from];
        error += roundingError(sum, values[from], next);
        sum = next;
      }
      sums[row] = compensated(sum, error);
    }

    sum = error = 0;
    for (let row = first + 1; row < first + rows; row++) {
      if (row + after < end) {
        const next = sum + values[row + after];
        error += roundingError(sum, values[row + after], next);
        sum = next;
      }
      sums[row] += compensated(sum, error);
    }
  }
}
