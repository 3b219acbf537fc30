import type { Accelerators } from "../columns/accelerators.js";
import { resultArray } from "../columns/allocate.js";
import { type Column, intColumn } from "../columns/column.js";
import { gatherInts } from "../columns/gather.js";
import { scratchInts } from "../columns/scratch.js";
import { type Groups, oneGroup, tally } from "./groups.js";
import type { Codes } from "./keys/codes.js";
import { withoutDependents } from "./keys/dependent-keys.js";
import { codesAsDigit, digitsOf } from "./keys/digits.js";
import { keyCodes } from "./keys/key-codes.js";
import { FEWEST_ROWS_FOR_RUNS, findRuns, type Runs } from "./keys/runs.js";

/**
 * Groups rows whose keys are all equal, and that share a group of `within`. Null is a key, NaN is one key, and
 * -0 equals 0. The keys' codes are the ids, which saves numbering every row, so the groups are in no order and
 * some may be empty. There must be a key. The ids may be scratch memory.
 */
export function groupByCode(keys: readonly Column[], accelerators: Accelerators, within?: Groups): Groups {
  const all = within?.ids ? [idColumn(within), ...keys] : keys;
  const { length } = all[0];
  if (length < FEWEST_ROWS_FOR_RUNS || digitsOf(all, length) !== null)
    return groupsOf(keyCodes(all, accelerators));
  const runs = findRuns(all, accelerators);
  return runs === null ? groupsOf(codesOf(all, accelerators)) : groupsOfRuns(runs, accelerators);
}

function groupsOf({ values, span }: Codes): Groups {
  return { ids: values, count: span, length: values.length };
}

function codesOf(keys: readonly Column[], accelerators: Accelerators): Codes {
  const lead = keyCodes(keys.slice(0, 1), accelerators);
  const others = keys.length === 1 ? [] : withoutDependents(lead, keys.slice(1));
  return others.length === 0 ? lead : keyCodes([codesAsDigit(lead).column, ...others], accelerators);
}

function groupsOfRuns({ ids, starts, heads }: Runs, accelerators: Accelerators): Groups {
  const { length } = ids;
  if (heads !== null) {
    const { values, span } = codesOf(heads, accelerators);
    return { ids: gatherInts(values, ids, ids), count: span, length };
  }
  const sizes = resultArray(Int32Array, starts.length);
  for (let run = 1; run < starts.length; run++) sizes[run - 1] = starts[run] - starts[run - 1];
  sizes[starts.length - 1] = length - starts[starts.length - 1];
  return { ids, count: starts.length, length, tally: { firsts: starts, sizes } };
}

export function idColumn({ ids, count }: Groups): Column {
  return intColumn("u32", ids!, null, 0, count);
}

/**
 * As `groupByCode`, but numbered from 0 by first appearance, with no group empty.
 * @param keepsCodes whether the caller can do without that, where codes are so few that it is quicker
 */
export function groupRows(
  keys: readonly Column[],
  length: number,
  accelerators: Accelerators,
  within?: Groups,
  keepsCodes = false,
): Groups {
  if (keys.length === 0) return within ?? oneGroup(length);
  const coded = groupByCode(keys, accelerators, within);
  return keepsCodes && coded.count * 4 <= length ? coded : numbered(coded);
}

/** The groups that `groupByCode` has just given, numbered by first appearance. Those of distinct runs already are. */
function numbered(coded: Groups): Groups {
  if (coded.tally !== undefined) return coded;
  const { length } = coded;
  const { firsts, sizes } = tally(coded);
  const codes = gatherInts(coded.ids!, firsts);
  const idOf = scratchInts(coded.count);
  for (let id = 0; id < codes.length; id++) idOf[codes[id]] = id;
  const ids = gatherInts(idOf, coded.ids!, scratchInts(length));
  return { ids, count: codes.length, length, tally: { firsts, sizes: gatherInts(sizes, codes) } };
}

/** The first row of each group, or -1 for an empty one. */
export function firstRows(groups: Groups): Int32Array {
  const { ids, count } = groups;
  const { firsts } = tally(groups);
  if (ids === null) return firsts;
  const rows = new Int32Array(count).fill(-1);
  for (const row of firsts) rows[ids[row]] = row;
  return rows;
}

/** The last row of each group, or -1 for an empty one. */
export function lastRows({ ids, count, length }: Groups): Int32Array {
  if (ids === null) return Int32Array.of(length - 1);
  const rows = new Int32Array(count).fill(-1);
  for (let row = 0; row < length; row++) rows[ids[row]] = row;
  return rows;
}
