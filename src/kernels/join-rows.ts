import type { Column } from "../columns/column.js";
import { gatherInts } from "../columns/gather.js";
import { fillWithPositions } from "../columns/positions.js";
import { rowsMarked } from "../columns/rows-where.js";
import { scratchInts } from "../columns/scratch.js";
import { findMatches, type Matches, unmatchedRight } from "./join/chained-index.js";
import { sharedCodes } from "./join/shared-codes.js";

export type JoinHow = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

/** The row of each side for each row of the result, or -1. A semi or anti join leaves `right` empty. */
export interface JoinedRows {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

const NO_ROWS = new Int32Array(0);

/**
 * Pairs rows whose keys are equal and not null: in left order, then right order, then the unmatched right
 * rows. `checkSize` hears the height of the result before it is allocated, and may throw.
 * The result is scratch memory: take the rows within the same `withScratch`.
 */
export function joinRows(
  how: JoinHow,
  leftKeys: readonly Column[],
  rightKeys: readonly Column[],
  leftHeight: number,
  rightHeight: number,
  checkSize: (rows: number) => void,
): JoinedRows {
  if (how === "cross") {
    checkSize(leftHeight * rightHeight);
    return everyPair(leftHeight, rightHeight);
  }
  const matches = findMatches(sharedCodes(leftKeys, rightKeys));
  const { first } = matches;
  const isAnti = how === "anti";
  const chosen = leftRows(first, +!isAnti);
  if (isAnti || how === "semi") {
    checkSize(chosen.length);
    return { left: chosen, right: NO_ROWS };
  }
  const keepsLeft = how === "left" || how === "full";
  const extra = how === "right" || how === "full" ? rowsMarked(unmatchedRight(matches)) : NO_ROWS;
  const pairs = matches.areSingle ? chosen.length : countPairs(matches);
  const paired = pairs + (keepsLeft ? leftHeight - chosen.length : 0);
  checkSize(paired + extra.length);
  if (matches.areSingle && extra.length === 0) {
    if (paired > chosen.length) return { left: fillWithPositions(scratchInts(paired)), right: first };
    return {
      left: chosen,
      right: paired === leftHeight ? first : gatherInts(first, chosen, scratchInts(paired)),
    };
  }
  const left = scratchInts(paired + extra.length).fill(-1, paired);
  const right = scratchInts(left.length);
  writePairs(matches, keepsLeft, left, right);
  right.set(extra, paired);
  return { left, right };
}

function countPairs({ first, remaining }: Matches): number {
  let pairs = 0;
  for (let row = 0; row < first.length; row++) if (first[row] >= 0) pairs += remaining[first[row]];
  return pairs;
}

/** The left rows that have a match, or those that have none. */
function leftRows(first: Int32Array, keepsMatched: number): Int32Array {
  const rows = scratchInts(first.length);
  let kept = 0;
  for (let row = 0; row < first.length; row++) {
    rows[kept] = row;
    kept = (kept + ((first[row] >>> 31) ^ keepsMatched)) | 0;
  }
  return rows.subarray(0, kept);
}

function writePairs({ first, next }: Matches, keepsLeft: boolean, left: Int32Array, right: Int32Array): void {
  for (let row = 0, at = 0; row < first.length; row++) {
    let match = first[row];
    if (match < 0 && !keepsLeft) continue;
    do {
      left[at] = row;
      right[at++] = match;
    } while (match >= 0 && (match = next[match]) >= 0);
  }
}

function everyPair(leftHeight: number, rightHeight: number): JoinedRows {
  const left = new Int32Array(leftHeight * rightHeight);
  const right = new Int32Array(left.length);
  for (let row = 0, at = 0; row < leftHeight; row++) {
    for (let other = 0; other < rightHeight; other++) {
      left[at] = row;
      right[at++] = other;
    }
  }
  return { left, right };
}
