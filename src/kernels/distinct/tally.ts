import type { Column } from "../../columns/column.js";
import { countColumn } from "../../columns/integers.js";
import { countMarked } from "../../columns/rows-where.js";
import { scratchInts } from "../../columns/scratch.js";
import { type Groups, groupSizes, takeGroups } from "../groups.js";
import type { Codes } from "../keys/codes.js";
import { denseCodes, keyCodes } from "../keys/key-codes.js";
import { markPresent } from "./presence.js";

/** The distinct values of each group, by first appearance. */
export interface Tally {
  /** Where each first appears, in scratch memory. */
  readonly rows: Int32Array;
  readonly counts: Int32Array;
}

export function tally(column: Column, groups: Groups): Tally {
  const codes = denseCodes(keyCodes([column], groups));
  const countOf = scratchInts(codes.span).fill(0);
  const firsts = scratchInts(Math.min(codes.span, column.length) + 1);
  const rows = firsts.subarray(0, countCodes(codes, countOf, firsts));
  return { rows, counts: countsAt(rows, codes, countOf) };
}

export function countDistinct(column: Column, groups: Groups): Column {
  if (groups.ids !== null) return countColumn(groupSizes(takeGroups(groups, tally(column, groups).rows)));
  const codes = denseCodes(keyCodes([column]));
  return countColumn(Int32Array.of(codes.numbered ? codes.span : countMarked(markPresent(codes, null))));
}

/** Every row is written to `firsts`, and kept only if its code is new: there is no branch to mispredict. */
function countCodes({ values, base }: Codes, countOf: Int32Array, firsts: Int32Array): number {
  let found = 0;
  for (let row = 0; row < values.length; row++) {
    firsts[found] = row;
    found += (countOf[(values[row] - base) | 0]++ - 1) >>> 31;
  }
  return found;
}

function countsAt(rows: Int32Array, { values, base }: Codes, countOf: Int32Array): Int32Array {
  const counts = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) counts[i] = countOf[(values[rows[i]] - base) | 0];
  return counts;
}
