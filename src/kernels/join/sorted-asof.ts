import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { isInOrder } from "./merged-keys.js";

/**
 * An as-of join of two sides that are both in order, in scratch memory, or null if either is not or holds NaN.
 * A left row's match follows from how many right values come before it.
 */
export function sortedMatches(
  left: Float64Array,
  right: Float64Array,
  strategy: "backward" | "forward",
  takesEqual: boolean,
): Int32Array | null {
  if (!isInOrder(right)) return null;
  // NaN comes before nothing, so it ends every search.
  const padded = scratchFloats(right.length + 4).fill(NaN, right.length);
  padded.set(right);
  const matches = scratchInts(left.length);
  const isBackward = strategy === "backward";
  const count = isBackward === takesEqual ? countUpTo : countBelow;
  if (!count(left, padded, isBackward ? -1 : 0, matches)) return null;
  for (let row = left.length - 1; row >= 0 && matches[row] === right.length; row--) matches[row] = -1;
  return matches;
}

// The two sides interleave in no pattern that the processor could guess, so these compare four right values at once,
// and branch only if all four came before. Each writes its counts plus `offset`, or gives false if `left` is out of order.

function countUpTo(left: Float64Array, right: Float64Array, offset: number, counts: Int32Array): boolean {
  for (let row = 0, at = 0, last = -Infinity; row < left.length; row++) {
    const value = left[row];
    if (!(value >= last)) return false;
    last = value;
    while (right[at + 3] <= value) at += 4;
    at += +(right[at] <= value) + +(right[at + 1] <= value) + +(right[at + 2] <= value);
    counts[row] = at + offset;
  }
  return true;
}

function countBelow(left: Float64Array, right: Float64Array, offset: number, counts: Int32Array): boolean {
  for (let row = 0, at = 0, last = -Infinity; row < left.length; row++) {
    const value = left[row];
    if (!(value >= last)) return false;
    last = value;
    while (right[at + 3] < value) at += 4;
    at += +(right[at] < value) + +(right[at + 1] < value) + +(right[at + 2] < value);
    counts[row] = at + offset;
  }
  return true;
}
