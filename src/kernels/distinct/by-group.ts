import { scratchInts } from "../../columns/scratch.js";
import { sortIntoBuckets } from "../buckets.js";
import type { Codes } from "../keys/codes.js";

/**
 * How many different codes each group has. Once a group's rows are together, a code is new to it unless the group
 * was the last to stamp that code. So no pair of a group and a value is ever looked up.
 */
export function countDistinctByGroup({ values, span }: Codes, ids: Int32Array, count: number): Int32Array {
  const stamps = scratchInts(span).fill(-1);
  const counts = new Int32Array(count);
  if (neverFalls(ids)) {
    stampInRuns(values, ids, stamps, counts);
  } else {
    const sorted = scratchInts(values.length);
    stampInBuckets(sorted, sortIntoBuckets(ids, count, values, sorted), stamps, counts);
  }
  return counts;
}

function neverFalls(ids: Int32Array): boolean {
  for (let row = 1; row < ids.length; row++) if (ids[row] < ids[row - 1]) return false;
  return true;
}

function stampInRuns(codes: Int32Array, ids: Int32Array, stamps: Int32Array, counts: Int32Array): void {
  for (let row = 0; row < codes.length; row++) {
    const group = ids[row];
    counts[group] += +(stamps[codes[row]] !== group);
    stamps[codes[row]] = group;
  }
}

function stampInBuckets(codes: Int32Array, ends: Int32Array, stamps: Int32Array, counts: Int32Array): void {
  for (let group = 0, row = 0; group < counts.length; group++) {
    let found = 0;
    for (const end = ends[group]; row < end; row++) {
      found += +(stamps[codes[row]] !== group);
      stamps[codes[row]] = group;
    }
    counts[group] = found;
  }
}
