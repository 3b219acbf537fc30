import type { Accelerators } from "../columns/accelerators.js";
import type { Column } from "../columns/column.js";
import { gatherInts } from "../columns/gather.js";
import { rowsMarked } from "../columns/rows-where.js";
import { scratch, scratchInts } from "../columns/scratch.js";
import { type SharedCodes, sharedCodes } from "./keys/shared-codes.js";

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
  accelerators: Accelerators,
): JoinedRows {
  if (how === "cross") {
    checkSize(leftHeight * rightHeight);
    return everyPair(leftHeight, rightHeight);
  }
  const codes = sharedCodes(leftKeys, rightKeys, accelerators);
  const chains = chainRight(codes);
  const keepsUnmatched = how === "left" || how === "full" || how === "anti";
  const matches = gatherInts(chains.heads, codes.left, scratchInts(leftHeight));
  const firsts = firstMatches(matches, +(how !== "anti"), +keepsUnmatched, accelerators);
  const onlyLeft = how === "semi" || how === "anti";
  const extra =
    how === "right" || how === "full" ? unmatchedRight(firsts.right, chains.next, accelerators) : NO_ROWS;
  const isComplete = onlyLeft || (chains.areSingle && extra.length === 0);
  const height = isComplete ? firsts.left.length : countPairs(firsts.right, chains.lengths) + extra.length;
  checkSize(height);
  if (isComplete) return onlyLeft ? { ...firsts, right: NO_ROWS } : firsts;
  const joined = { left: scratchInts(height).fill(-1), right: scratchInts(height) };
  followChains(firsts, chains.next, joined);
  joined.right.set(extra, height - extra.length);
  return joined;
}

/** The right rows of each key, linked in their order. -1 ends a chain. */
interface Chains {
  /** The first row of each code. */
  readonly heads: Int32Array;
  readonly next: Int32Array;
  /** For each row, the length of the chain that starts there. */
  readonly lengths: Int32Array;
  /** Whether no key repeats, so that no left row has a second match. */
  readonly areSingle: boolean;
}

function chainRight({ right, span, rightValidity }: SharedCodes): Chains {
  const heads = scratchInts(span).fill(-1);
  const next = scratchInts(right.length);
  const lengths = scratchInts(right.length);
  let areSingle = true;
  for (let row = right.length - 1; row >= 0; row--) {
    if (rightValidity?.[row] === 0) continue;
    const later = (next[row] = heads[right[row]]);
    heads[right[row]] = row;
    lengths[row] = later < 0 ? 1 : lengths[later] + 1;
    if (later >= 0) areSingle = false;
  }
  return { heads, next, lengths, areSingle };
}

/** The left rows that stay, each with its first match. */
function firstMatches(
  matches: Int32Array,
  keepsMatched: number,
  keepsUnmatched: number,
  accelerators: Accelerators,
): JoinedRows {
  const marks = scratch(Uint8Array, matches.length);
  markKept(matches, keepsMatched, keepsMatched ^ keepsUnmatched, marks);
  const left = rowsMarked(marks, accelerators);
  if (left.length === matches.length) return { left, right: matches };
  return { left, right: gatherInts(matches, left, scratchInts(left.length)) };
}

/** An unmatched row, -1, flips `ifMatched` by `difference`: there is no branch to mispredict. */
function markKept(matches: Int32Array, ifMatched: number, difference: number, marks: Uint8Array): void {
  for (let row = 0; row < marks.length; row++) marks[row] = ifMatched ^ ((matches[row] >> 31) & difference);
}

/** Each chain is walked once, however many rows reach it. */
function unmatchedRight(matches: Int32Array, next: Int32Array, accelerators: Accelerators): Int32Array {
  const isUnmatched = new Uint8Array(next.length).fill(1);
  for (let i = 0; i < matches.length; i++) {
    for (let match = matches[i]; match >= 0 && isUnmatched[match] === 1; match = next[match]) {
      isUnmatched[match] = 0;
    }
  }
  return rowsMarked(isUnmatched, accelerators);
}

function countPairs(matches: Int32Array, lengths: Int32Array): number {
  let pairs = 0;
  for (let i = 0; i < matches.length; i++) pairs += matches[i] < 0 ? 1 : lengths[matches[i]];
  return pairs;
}

function followChains(firsts: JoinedRows, next: Int32Array, { left, right }: JoinedRows): void {
  for (let i = 0, at = 0; i < firsts.left.length; i++) {
    let match = firsts.right[i];
    do {
      left[at] = firsts.left[i];
      right[at++] = match;
    } while (match >= 0 && (match = next[match]) >= 0);
  }
}

function everyPair(leftHeight: number, rightHeight: number): JoinedRows {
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
