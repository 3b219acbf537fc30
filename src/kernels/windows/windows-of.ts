import type { Column } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import { type Groups, validWhereAtLeast } from "../groups.js";
import { type Partition, partition, startsOf } from "../partition.js";
import type { Reach } from "./block-sums.js";

export interface RollingOptions {
  readonly windowSize: number;
  /** A window with fewer values gives null. Without it, the window must be full. */
  readonly minSamples: number | null;
  readonly center: boolean;
}

/** The window of each row of a partitioned column. */
export interface Windows extends Partition, Reach {
  /** How many values each window holds, in scratch memory. */
  readonly counts: Int32Array;
  /** Which windows hold enough of them. */
  readonly validity: Uint8Array | null;
}

export function windowsOf(
  input: Column,
  groups: Groups,
  { windowSize, minSamples, center }: RollingOptions,
): Windows {
  const parts = partition(input, groups);
  const ahead = center ? Math.floor((windowSize - 1) / 2) : 0;
  const before = Math.min(windowSize - 1 - ahead, input.length);
  const after = Math.min(ahead, input.length);
  const counts = countValues(parts, before, after);
  const validity = validWhereAtLeast(minSamples ?? windowSize, counts);
  return { ...parts, before, after, counts, validity };
}

/** Counts the values in each window, as the difference of two running counts. */
function countValues({ column, starts }: Partition, before: number, after: number): Int32Array {
  const { validity, length } = column;
  const running = startsOf(validity ?? new Uint8Array(length).fill(1));
  const counts = scratchInts(length);
  for (let group = 1; group < starts.length; group++) {
    const [start, end] = [starts[group - 1], starts[group]];
    for (let at = start; at < end; at++) {
      counts[at] = running[Math.min(at + after + 1, end)] - running[Math.max(at - before, start)];
    }
  }
  return counts;
}
