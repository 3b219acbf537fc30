import type { Column } from "../../columns/column.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { numbersOf } from "../numbers.js";

/** A row that enters a group's list moves those behind it, which for a longer list could cost more than a sort. */
const LONGEST_LIST = 16;

/**
 * The first `k` rows of each group in order of value, group by group, in scratch memory. Each group keeps a short
 * sorted list, and most rows need comparing only with its last entry. Ties keep their order, and null comes last.
 *
 * @returns null where a sort must do it: for NaN, for what no float holds, and for lists that are long or mostly empty
 */
export function topOfGroups(
  column: Column,
  ids: Int32Array,
  count: number,
  k: number,
  descending: boolean,
): Int32Array | null {
  const isNumber =
    column.storage === "float" || (column.storage === "int" && !(column.values instanceof BigInt64Array));
  if (!isNumber || k < 1 || k > LONGEST_LIST || count * k > 2 * column.length) return null;
  // An empty place holds NaN, which any value comes before.
  const kept = scratchFloats(count * k).fill(NaN);
  const rows = scratchInts(count * k).fill(-1);
  if (!offerValues(numbersOf(column), column.validity, descending ? -1 : 1, ids, k, kept, rows)) return null;
  if (column.validity !== null) offerNulls(column.validity, ids, k, rows);
  let found = 0;
  for (let at = 0; at < rows.length; at++) if (rows[at] >= 0) rows[found++] = rows[at];
  return rows.subarray(0, found);
}

/** It stops at a NaN, and gives false. */
function offerValues(
  values: Float64Array,
  validity: Uint8Array | null,
  sign: number,
  ids: Int32Array,
  k: number,
  kept: Float64Array,
  rows: Int32Array,
): boolean {
  for (let row = 0; row < values.length; row++) {
    const value = values[row] * sign;
    const first = Math.imul(ids[row], k);
    let at = first + k - 1;
    if (value >= kept[at] || validity?.[row] === 0) continue;
    if (value !== value) return false;
    for (; at > first && !(value >= kept[at - 1]); at--) {
      kept[at] = kept[at - 1];
      rows[at] = rows[at - 1];
    }
    kept[at] = value;
    rows[at] = row;
  }
  return true;
}

function offerNulls(validity: Uint8Array, ids: Int32Array, k: number, rows: Int32Array): void {
  for (let row = 0; row < validity.length; row++) {
    const first = Math.imul(ids[row], k);
    if (validity[row] === 0 && rows[first + k - 1] < 0) rows[rows.indexOf(-1, first)] = row;
  }
}
