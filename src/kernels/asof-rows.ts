import type { Accelerators } from "../columns/accelerators.js";
import type { Column } from "../columns/column.js";
import { concatColumns } from "../columns/concat.js";
import { bothValid } from "../columns/derive.js";
import { scratch, scratchInts } from "../columns/scratch.js";
import type { Integer } from "../core/scalar.js";
import { sortedMatches } from "./join/sorted-asof.js";
import { type SharedCodes, sharedCodes } from "./keys/shared-codes.js";
import { bigIntegersOf, numbersOf, sumsAreSafe } from "./numbers.js";
import { standIns } from "./sort/stand-ins.js";
import { sortRows } from "./sort-rows.js";

export interface AsofOptions {
  readonly strategy: "backward" | "forward" | "nearest";
  readonly tolerance: Integer | null;
  readonly allowExactMatches: boolean;
}

/** One side of the join. */
interface Line {
  /** They compare as the `on` key does. */
  readonly values: Float64Array;
  /** The rows that can match, by rising value. Equal ones keep their order. */
  readonly rows: Int32Array;
  /** Equal where the `by` keys are. */
  readonly codes: Int32Array;
}

/**
 * For each left row its nearest right row, or -1, in scratch memory. The first key of each side is the `on`, and the
 * others must be equal. All groups are served by one sweep, which remembers the latest right row of each.
 */
export function asofRows(
  [leftOn, ...leftBy]: readonly Column[],
  [rightOn, ...rightBy]: readonly Column[],
  { strategy, tolerance, allowExactMatches }: AsofOptions,
  accelerators: Accelerators,
): Int32Array {
  const [leftValues, rightValues] = comparableValues(leftOn, rightOn);
  const hasNoGaps = leftBy.length === 0 && leftOn.validity === null && rightOn.validity === null;
  const matches =
    (hasNoGaps &&
      strategy !== "nearest" &&
      sortedMatches(leftValues, rightValues, strategy, allowExactMatches)) ||
    sweep();
  if (tolerance !== null) dropFurther(matches, tolerance, distanceOf(leftOn, rightOn));
  return matches;

  function sweep(): Int32Array {
    const codes = leftBy.length > 0 ? sharedCodes(leftBy, rightBy, accelerators) : oneCode(leftOn, rightOn);
    const left = {
      values: leftValues,
      rows: risingRows(leftOn, leftValues, null, accelerators),
      codes: codes.left,
    };
    const right = {
      values: rightValues,
      rows: risingRows(rightOn, rightValues, codes.rightValidity, accelerators),
      codes: codes.right,
    };
    const found =
      strategy === "forward"
        ? sweepDown(left, right, codes.span, allowExactMatches, "first")
        : sweepUp(left, right, codes.span, allowExactMatches);
    if (strategy === "nearest")
      takeNearer(
        found,
        sweepDown(left, right, codes.span, allowExactMatches, "last"),
        distanceOf(leftOn, rightOn),
      );
    return found;
  }
}

function oneCode(left: Column, right: Column): SharedCodes {
  const zeros = scratchInts(Math.max(left.length, right.length)).fill(0);
  return { left: zeros, right: zeros, span: 1, rightValidity: null };
}

function comparableValues(left: Column, right: Column): [Float64Array, Float64Array] {
  const isWide = (column: Column): boolean =>
    column.storage === "int" && column.values instanceof BigInt64Array;
  if (!isWide(left) && !isWide(right)) return [numbersOf(left), numbersOf(right)];
  const ranks = standIns(concatColumns([left, right], scratch));
  return [ranks.subarray(0, left.length), ranks.subarray(left.length)];
}

/** Leaves out nulls, NaN and the rows that `wanted` marks with 0. Rows that are in order already are not sorted. */
function risingRows(
  column: Column,
  values: Float64Array,
  wanted: Uint8Array | null,
  accelerators: Accelerators,
): Int32Array {
  const validity = bothValid(column.validity, wanted);
  const rows = scratchInts(column.length);
  let count = collectIfRising(values, validity, rows);
  if (count >= 0) return rows.subarray(0, count);
  const sorted = sortRows([{ column, descending: false, nullsLast: true }], accelerators);
  if (validity === null && column.storage === "int") return sorted;
  count = 0;
  for (let i = 0; i < sorted.length; i++) {
    const row = sorted[i];
    if (values[row] === values[row] && (validity === null || validity[row] === 1)) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** Gives how many rows it collected, or -1 at the first that is out of order. */
function collectIfRising(values: Float64Array, validity: Uint8Array | null, rows: Int32Array): number {
  let count = 0;
  let last = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value !== value || (validity !== null && validity[row] === 0)) continue;
    if (value < last) return -1;
    last = value;
    rows[count++] = row;
  }
  return count;
}

/** The last right row that is not above each left row. */
function sweepUp(left: Line, { values, rows, codes }: Line, span: number, takesEqual: boolean): Int32Array {
  const matches = scratchInts(left.values.length).fill(-1);
  const latest = scratchInts(span).fill(-1);
  for (let i = 0, next = 0; i < left.rows.length; i++) {
    const row = left.rows[i];
    const limit = left.values[row];
    for (; next < rows.length; next++) {
      const other = rows[next];
      if (takesEqual ? values[other] > limit : values[other] >= limit) break;
      latest[codes[other]] = other;
    }
    matches[row] = latest[left.codes[row]];
  }
  return matches;
}

/** The least right row that is not below each left row. */
function sweepDown(
  left: Line,
  { values, rows, codes }: Line,
  span: number,
  takesEqual: boolean,
  amongEqual: "first" | "last",
): Int32Array {
  const matches = scratchInts(left.values.length).fill(-1);
  const latest = scratchInts(span).fill(-1);
  const takesFirst = amongEqual === "first";
  for (let i = left.rows.length - 1, next = rows.length - 1; i >= 0; i--) {
    const row = left.rows[i];
    const limit = left.values[row];
    for (; next >= 0; next--) {
      const other = rows[next];
      if (takesEqual ? values[other] < limit : values[other] <= limit) break;
      const held = latest[codes[other]];
      if (takesFirst || held < 0 || values[held] !== values[other]) latest[codes[other]] = other;
    }
    matches[row] = latest[left.codes[row]];
  }
  return matches;
}

type Distance = (leftRow: number, rightRow: number) => Integer;

function distanceOf(left: Column, right: Column): Distance {
  if ([left, right].some((column) => column.storage === "int" && !sumsAreSafe(column, 2))) {
    const [a, b] = [bigIntegersOf(left), bigIntegersOf(right)];
    return (i, j) => (a[i] > b[j] ? a[i] - b[j] : b[j] - a[i]);
  }
  const [a, b] = [numbersOf(left), numbersOf(right)];
  // Equal infinities are no distance apart, though their difference is NaN.
  return (i, j) => (a[i] === b[j] ? 0 : Math.abs(a[i] - b[j]));
}

/** As in Polars, a tie goes to the greater key. */
function takeNearer(matches: Int32Array, above: Int32Array, distance: Distance): void {
  for (let row = 0; row < matches.length; row++) {
    if (above[row] < 0) continue;
    if (matches[row] < 0 || distance(row, above[row]) <= distance(row, matches[row]))
      matches[row] = above[row];
  }
}

function dropFurther(matches: Int32Array, tolerance: Integer, distance: Distance): void {
  for (let row = 0; row < matches.length; row++) {
    if (matches[row] >= 0 && distance(row, matches[row]) > tolerance) matches[row] = -1;
  }
}
