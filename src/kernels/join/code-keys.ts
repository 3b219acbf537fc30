import type { Accelerators } from "../../columns/accelerators.js";
import type { Column, IntColumn } from "../../columns/column.js";
import { gatherInts } from "../../columns/gather.js";
import { rowsMarked } from "../../columns/rows-where.js";
import { scratchInts } from "../../columns/scratch.js";
import { sharedCodes } from "../keys/shared-codes.js";
import { type CodedKeys, everyRow } from "./coded-keys.js";
import { mergedKeys } from "./merged-keys.js";
import { rankedKeys } from "./ranked-keys.js";

/** A table of this many rows fits in the cache. */
const CACHED_SPAN = 1 << 18;

/** A bitmap is cleared and ranked 32 bits at a time, so it may have this many for each key. */
const MOST_BITS_PER_KEY = 64;

/** Codes the keys of a join in the cheapest way that they allow, in scratch memory. */
export function codeKeys(
  left: readonly Column[],
  right: readonly Column[],
  accelerators: Accelerators,
): CodedKeys {
  const [[a], [b]] = [left, right];
  const areIntegers = left.length === 1 && a.storage === "int" && b.storage === "int";
  return (
    (areIntegers && (denseKeys(a, b, accelerators) ?? mergedKeys(a, b))) ||
    hashedKeys(left, right, accelerators)
  );
}

/** How many integers there are from the least that either column may hold to the greatest. */
export function rangeOf(a: IntColumn, b: IntColumn): number {
  return Math.max(a.max, b.max) - Math.min(a.min, b.min) + 1;
}

function denseKeys(left: IntColumn, right: IntColumn, accelerators: Accelerators): CodedKeys | null {
  const [lefts, rights] = [left.values, right.values];
  if (!(lefts instanceof Int32Array && rights instanceof Int32Array)) return null;
  const span = Math.max(left.max, right.max) + 1;
  const fewest = Math.min(left.length, right.length);
  // Integers that begin near zero are their own codes, unless a sieve would spare a large right side its index.
  const isSmall =
    span <= 2 * fewest + 1024 || (right.length === fewest && span <= Math.min(left.length, CACHED_SPAN));
  if (isSmall && left.min >= 0 && right.min >= 0 && left.validity === null && right.validity === null) {
    return { left: everyRow(lefts), right: everyRow(rights), span };
  }
  const range = rangeOf(left, right);
  if (range > Math.min(MOST_BITS_PER_KEY * (left.length + right.length), 2 ** 31)) return null;
  return rankedKeys(
    { values: lefts, validity: left.validity },
    { values: rights, validity: right.validity },
    range,
    accelerators,
  );
}

/** Only the smaller side's keys go into the table. The left is taken only where it is much smaller. */
function hashedKeys(
  leftKeys: readonly Column[],
  rightKeys: readonly Column[],
  accelerators: Accelerators,
): CodedKeys {
  if (leftKeys[0].length * 2 < rightKeys[0].length) {
    const swapped = sharedCodes(rightKeys, leftKeys, accelerators);
    const left = { values: swapped.right, validity: swapped.rightValidity };
    return rankedKeys(left, { values: swapped.left, validity: null }, swapped.span, accelerators);
  }
  const { left, right, span, rightValidity } = sharedCodes(leftKeys, rightKeys, accelerators);
  const rows = rightValidity && rowsMarked(rightValidity, accelerators);
  const codes = rows === null ? right : gatherInts(right, rows, scratchInts(rows.length));
  return { left: everyRow(left), right: { rows, codes }, span };
}
