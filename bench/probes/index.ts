import { firstRun } from "./first-run.js";
import { peakMemory, retainedMemory, runExpressions } from "./memory.js";
import { rowFunction } from "./row-functions.js";
import { rowsInAndOut } from "./rows.js";

/** The measurements that are not cases. Each wants a fresh process. */
export const PROBES = { firstRun, rowFunction, rowsInAndOut, peakMemory, retainedMemory, runExpressions };
