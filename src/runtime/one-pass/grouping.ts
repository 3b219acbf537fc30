import { gatherInts } from "../../columns/gather.js";
import { scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import { type Groups, oneGroup, type Tally, tally } from "../../kernels/groups.js";
import { codesAsDigit, type Digit, digitsOf, spanOf } from "../../kernels/keys/digits.js";
import type { Vector } from "../evaluate/operand.js";

/** How a pass finds the cells of a row's group. */
export interface Grouping {
  readonly digits: readonly GroupDigit[];
  /** If the pass need not find the groups. There is then at most one digit, which is the groups' ids. */
  readonly tally: Tally | null;
}

interface GroupDigit extends Digit {
  /** The rows of the selection, if it is to be read through them. */
  readonly rows: Int32Array | null;
}

/** A pass takes a branch to note a new group, so that must be rare. Otherwise a tally beforehand is quicker. */
function areFew(groups: number, rows: number): boolean {
  return groups <= rows / 32 + 32;
}

export function asOneGroup(rows: number): Grouping {
  return { digits: [], tally: tally(oneGroup(rows)) };
}

/** The keys themselves, if they will do, so that no pass goes before. */
export function byOwnDigits(keys: readonly Vector[], rows: number): Grouping | null {
  const digits = digitsOf(
    keys.map(({ column }) => column),
    rows,
  );
  if (digits === null || !areFew(spanOf(digits), rows)) return null;
  return { digits: digits.map((digit, i) => ({ ...digit, rows: keys[i].rows })), tally: null };
}

/** @param savesWork whether a pass is worth it even if the groups are tallied first, as the kernels need them to be */
export function byIds(groups: Groups, savesWork: boolean): Grouping | null {
  const findsGroups = groups.tally === undefined && areFew(groups.count, groups.length);
  if (!findsGroups && !savesWork) return null;
  const ids = codesAsDigit({ values: groups.ids!, span: Math.max(groups.count, 1) });
  return { digits: [{ ...ids, rows: null }], tally: findsGroups ? null : tally(groups) };
}

/** Mixed radix, modulo 2^32. The first weight takes off what the digits' least values add. */
export function weightsOf(digits: readonly Digit[], cellsInGroup: number): Int32Array {
  const weights = new Int32Array(digits.length + 1);
  let weight = cellsInGroup;
  digits.forEach(({ min, span }, i) => {
    weights[0] -= Math.imul(min, weight);
    weights[i + 1] = weight;
    weight *= span;
  });
  return weights;
}

/** Where the cells of these rows' groups begin, in scratch memory. */
export function startsOf(firsts: Int32Array, digits: readonly GroupDigit[], weights: Int32Array): Int32Array {
  const starts = scratchInts(firsts.length).fill(weights[0]);
  digits.forEach(({ column, rows }, i) => {
    const { values } = take(column, rows === null ? firsts : gatherInts(rows, firsts)) as Digit["column"];
    addMultiples(values, weights[i + 1], starts);
  });
  return starts;
}

function addMultiples(values: ArrayLike<number>, weight: number, starts: Int32Array): void {
  for (let group = 0; group < starts.length; group++) starts[group] += Math.imul(values[group], weight);
}

/** The sizes of tallied groups, in order of first appearance. */
export function sizesInOrder({ firsts, sizes }: Tally, digits: readonly GroupDigit[]): Int32Array {
  if (digits.length === 0) return sizes;
  return gatherInts(
    sizes,
    gatherInts(digits[0].column.values as Int32Array, firsts, scratchInts(firsts.length)),
  );
}
