import { scratchInts } from "../../columns/scratch.js";
import { lookUpCodes } from "../keys/direct-index.js";
import type { SharedCodes } from "./shared-codes.js";

/** For each left row its first match on the right, and for each right row the next with its key; -1 for none. All in scratch memory. */
export interface Matches {
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** For each right row, the length of the chain that starts there. */
  readonly remaining: Int32Array;
  /** Whether no key repeats on the right, so that no left row has a second match. */
  readonly areSingle: boolean;
}

/** Chains the right rows of each key in their order, and looks up the left rows. */
export function findMatches({ left, right, base, span, areRows, rightValidity }: SharedCodes): Matches {
  const heads = scratchInts(span).fill(-1);
  const next = scratchInts(right.length);
  const remaining = scratchInts(right.length);
  let areSingle = true;
  for (let row = right.length - 1; row >= 0; row--) {
    if (rightValidity !== null && rightValidity[row] === 0) continue;
    const code = (right[row] - base) | 0;
    const later = heads[code];
    heads[code] = row;
    next[row] = later;
    remaining[row] = later < 0 ? 1 : remaining[later] + 1;
    if (later >= 0) areSingle = false;
  }
  return {
    first: areRows ? left : lookUpCodes(heads, left, base, scratchInts(left.length)),
    next,
    remaining,
    areSingle,
  };
}

/** Marks the right rows that no left row matches. Each chain is walked once, however many rows reach it. */
export function unmatchedRight({ first, next }: Matches): Uint8Array {
  const isUnmatched = new Uint8Array(next.length).fill(1);
  for (let row = 0; row < first.length; row++) {
    for (let match = first[row]; match >= 0 && isUnmatched[match] === 1; match = next[match]) {
      isUnmatched[match] = 0;
    }
  }
  return isUnmatched;
}
