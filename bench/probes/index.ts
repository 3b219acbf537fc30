import { firstRun } from "./first-run.js";
import { peakMemory, retainedMemory, runExpressions } from "./memory.js";
import { rowFunction } from "./row-functions.js";
import { rowsInAndOut } from "./rows.js";

/** typeframe's milliseconds against one rival's. */
export interface Duel {
  readonly name: string;
  readonly ours: number;
  readonly rival: string;
  readonly theirs: number;
}

/** The measurements that are not cases. Each wants a fresh process. */
export const PROBES = { firstRun, rowFunction, rowsInAndOut, peakMemory, retainedMemory, runExpressions };
