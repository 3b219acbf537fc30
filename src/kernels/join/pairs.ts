import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts } from "../../columns/scratch.js";
import { sortIntoBuckets } from "../buckets.js";
import type { CodedKeys } from "./coded-keys.js";

/** The row of each side for each row of the result, or -1. A semi or anti join leaves `right` empty. */
export interface JoinedRows {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

/**
 * Pairs each left row with all the right rows of its code, which a counting sort has put side by side.
 * @param fewest 1 if a left row with no match gives a row all the same, or else 0
 * @param allocate is told the number of pairs, and gives arrays that are at least as long
 */
export function allPairs(
  { left, right, span }: CodedKeys,
  fewest: number,
  allocate: (pairs: number) => JoinedRows,
): JoinedRows {
  const sorted = scratchInts(right.codes.length);
  const rights = right.rows ?? fillWithPositions(scratchInts(sorted.length));
  const starts = scratchInts(span + 1).fill(0, 0, 1);
  starts.set(sortIntoBuckets(right.codes, span, rights, sorted), 1);
  const joined = allocate(countPairs(left.codes, starts, fewest));
  writePairs(left.rows, left.codes, starts, sorted, fewest, joined);
  return joined;
}

function countPairs(codes: Int32Array, starts: Int32Array, fewest: number): number {
  let pairs = 0;
  for (let i = 0; i < codes.length; i++) pairs += Math.max(starts[codes[i] + 1] - starts[codes[i]], fewest);
  return pairs;
}

function writePairs(
  rows: Int32Array | null,
  codes: Int32Array,
  starts: Int32Array,
  sorted: Int32Array,
  fewest: number,
  { left, right }: JoinedRows,
): void {
  for (let i = 0, at = 0; i < codes.length; i++) {
    const row = rows === null ? i : rows[i];
    const start = starts[codes[i]];
    const end = starts[codes[i] + 1];
    for (let match = start; match < end; match++) {
      left[at] = row;
      right[at++] = sorted[match];
    }
    if (fewest === 1 && start === end) {
      left[at] = row;
      right[at++] = -1;
    }
  }
}

/** The rows of a cross join. */
export function everyPair(leftHeight: number, rightHeight: number): JoinedRows {
  const left = scratchInts(leftHeight * rightHeight);
  const right = scratchInts(left.length);
  for (let row = 0, at = 0; row < leftHeight; row++) {
    for (let other = 0; other < rightHeight; other++) {
      left[at] = row;
      right[at++] = other;
    }
  }
  return { left, right };
}
