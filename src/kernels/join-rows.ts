import type { Accelerators } from "../columns/accelerators.js";
import type { Column } from "../columns/column.js";
import { gatherInts } from "../columns/gather.js";
import { rowsMarked } from "../columns/rows-where.js";
import { scratch, scratchInts } from "../columns/scratch.js";
import { codeKeys } from "./join/code-keys.js";
import { type CodedKeys, type CodedRows, everyRow } from "./join/coded-keys.js";
import { allPairs, everyPair, type JoinedRows } from "./join/pairs.js";

export type JoinHow = "inner" | "left" | "right" | "full" | "semi" | "anti" | "cross";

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
  const keepsUnmatched = how === "left" || how === "full" || how === "anti";
  const coded = codeKeys(leftKeys, rightKeys, accelerators);
  const keys = keepsUnmatched ? withEveryLeftRow(coded, leftHeight) : coded;
  const heads = scratchInts(keys.span).fill(-1);
  const onlyLeft = how === "semi" || how === "anti";
  const mustRepeat = keys.right.codes.length > keys.span;
  const areSingle = (onlyLeft || !mustRepeat) && writeHeads(keys.right, heads);
  const extra = how === "right" || how === "full" ? unmatchedRight(keys, rightHeight, accelerators) : NO_ROWS;
  if (onlyLeft || (areSingle && extra.length === 0)) {
    const firsts = firstMatches(keys.left, heads, +(how !== "anti"), +keepsUnmatched);
    checkSize(firsts.left.length);
    return onlyLeft ? { left: firsts.left, right: NO_ROWS } : firsts;
  }
  return allPairs(keys, +keepsUnmatched, (pairs) => {
    const height = pairs + extra.length;
    checkSize(height);
    const joined = { left: scratchInts(height).fill(-1, pairs), right: scratchInts(height) };
    joined.right.set(extra, pairs);
    return joined;
  });
}

/** Lists the left rows that have no match too, under a code that no right row has. */
function withEveryLeftRow(keys: CodedKeys, height: number): CodedKeys {
  const { left, right, span } = keys;
  if (left.rows === null) return keys;
  const codes = scratchInts(height).fill(span);
  for (let i = 0; i < left.rows.length; i++) codes[left.rows[i]] = left.codes[i];
  return { left: everyRow(codes), right, span: span + 1 };
}

/** Writes the first row of each code, and gives whether no code has a second. */
function writeHeads({ rows, codes }: CodedRows, heads: Int32Array): boolean {
  let replaced = -1;
  for (let i = codes.length - 1; i >= 0; i--) {
    replaced &= heads[codes[i]];
    heads[codes[i]] = rows === null ? i : rows[i];
  }
  return replaced < 0;
}

/** The left rows that stay, each with its first match. */
function firstMatches(
  { rows, codes }: CodedRows,
  heads: Int32Array,
  keepsMatched: number,
  keepsUnmatched: number,
): JoinedRows {
  const [matches, places] = [gatherInts(heads, codes, scratchInts(codes.length)), scratchInts(codes.length)];
  const count = keepRows(matches, places, keepsMatched, keepsMatched ^ keepsUnmatched);
  const [left, right] = [places.subarray(0, count), matches.subarray(0, count)];
  return { left: rows === null ? left : count === rows.length ? rows : gatherInts(rows, left, left), right };
}

/**
 * Moves the matches of the rows that stay to the front, and writes where each was. An unmatched row, -1, flips
 * `ifMatched` by `difference`: there is no branch to mispredict.
 */
function keepRows(matches: Int32Array, places: Int32Array, ifMatched: number, difference: number): number {
  let kept = 0;
  let row = 0;
  for (; row < (matches.length & 3); row++) {
    places[kept] = row;
    kept += ifMatched ^ (((matches[kept] = matches[row]) >> 31) & difference);
  }
  for (const end = matches.length | 0; row < end; row += 4) {
    places[kept] = row;
    kept += ifMatched ^ (((matches[kept] = matches[row]) >> 31) & difference);
    places[kept] = row + 1;
    kept += ifMatched ^ (((matches[kept] = matches[row + 1]) >> 31) & difference);
    places[kept] = row + 2;
    kept += ifMatched ^ (((matches[kept] = matches[row + 2]) >> 31) & difference);
    places[kept] = row + 3;
    kept += ifMatched ^ (((matches[kept] = matches[row + 3]) >> 31) & difference);
  }
  return kept;
}

function unmatchedRight(
  { left, right, span }: CodedKeys,
  height: number,
  accelerators: Accelerators,
): Int32Array {
  const isAbsent = scratch(Uint8Array, span).fill(1);
  for (let i = 0; i < left.codes.length; i++) isAbsent[left.codes[i]] = 0;
  const marks = scratch(Uint8Array, height).fill(1);
  const { rows, codes } = right;
  for (let i = 0; i < codes.length; i++) marks[rows === null ? i : rows[i]] = isAbsent[codes[i]];
  return rowsMarked(marks, accelerators);
}
