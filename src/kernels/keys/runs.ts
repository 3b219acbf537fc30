import type { Accelerators } from "../../columns/accelerators.js";
import type { Column, FlatColumn } from "../../columns/column.js";
import { asFlat } from "../../columns/flat.js";
import { rowsMarked } from "../../columns/rows-where.js";
import { scratch, scratchInts } from "../../columns/scratch.js";
import { take } from "../../columns/take.js";
import { wordsOf } from "../../columns/words.js";

// Rows that hold what the row before holds are in its group. So only the first row of each run needs looking up,
// and not even that where a key only rises or only falls.

/** In scratch memory. Two runs may have equal keys, even side by side. */
export interface Runs {
  /** The run of each row, from 0. */
  readonly ids: Int32Array;
  readonly starts: Int32Array;
  /** The keys of each run, or null if no two runs have the same. */
  readonly heads: Column[] | null;
}

/** On fewer rows the sample would take longer than runs could save. */
export const FEWEST_ROWS_FOR_RUNS = 4096;
const [WINDOWS, WINDOW_ROWS] = [8, 32];
const MOST_RUNS_A_ROW = 0.6;

/** It gives null where a sample shows that finding them would not pay. */
export function findRuns(keys: readonly Column[], accelerators: Accelerators): Runs | null {
  const { length } = keys[0];
  if (keys.some((key) => asFlat(key) === null)) return null;
  const rows = sampleRows(length);
  const sample = runsOf(
    keys.map((key) => take(key, rows) as FlatColumn),
    accelerators,
  );
  const pays = sample.heads === null || sample.starts.length <= MOST_RUNS_A_ROW * rows.length;
  return pays ? runsOf(keys as FlatColumn[], accelerators) : null;
}

function sampleRows(length: number): Int32Array {
  const gap = Math.floor(length / WINDOWS);
  return scratchInts(WINDOWS * WINDOW_ROWS).map(
    (_, i) => Math.floor(i / WINDOW_ROWS) * gap + (i % WINDOW_ROWS),
  );
}

function runsOf(keys: readonly FlatColumn[], accelerators: Accelerators): Runs {
  const changes = scratch(Uint8Array, keys[0].length).fill(0);
  changes[0] = 1;
  for (const { values, validity } of keys) {
    if (values instanceof Int32Array) markWords(values, changes);
    else if (values instanceof Uint8Array) markBytes(values, changes);
    else markPairs(wordsOf(values), changes);
    if (validity !== null) markBytes(validity, changes);
  }
  const starts = rowsMarked(changes, accelerators);
  const areDistinct = keys.some((key) => isStrictlyMonotonic(key, starts));
  return {
    ids: countChanges(changes),
    starts,
    heads: areDistinct ? null : keys.map((key) => take(key, starts)),
  };
}

function markWords(values: Int32Array, changes: Uint8Array): void {
  let row = 1;
  for (; row <= ((values.length - 1) & 3); row++) changes[row] |= +(values[row] !== values[row - 1]);
  for (const end = values.length | 0; row < end; row += 4) {
    const a = values[row];
    const b = values[row + 1];
    const c = values[row + 2];
    changes[row] |= +(a !== values[row - 1]);
    changes[row + 1] |= +(b !== a);
    changes[row + 2] |= +(c !== b);
    changes[row + 3] |= +(values[row + 3] !== c);
  }
}

function markBytes(values: Uint8Array, changes: Uint8Array): void {
  for (let row = 1; row < values.length; row++) changes[row] |= values[row] ^ values[row - 1];
}

function markPairs(words: Int32Array, changes: Uint8Array): void {
  for (let at = 2; at < words.length; at += 2) {
    changes[at >> 1] |= +(((words[at] ^ words[at - 2]) | (words[at + 1] ^ words[at - 1])) !== 0);
  }
}

function countChanges(changes: Uint8Array): Int32Array {
  const ids = scratchInts(changes.length);
  let id = -1;
  let row = 0;
  for (; row < (changes.length & 3); row++) ids[row] = id = (id + changes[row]) | 0;
  for (const end = changes.length | 0; row < end; row += 4) {
    ids[row] = id = (id + changes[row]) | 0;
    ids[row + 1] = id = (id + changes[row + 1]) | 0;
    ids[row + 2] = id = (id + changes[row + 2]) | 0;
    ids[row + 3] = id = (id + changes[row + 3]) | 0;
  }
  return ids;
}

/** At these rows. The codes of texts will do, if equal texts have equal codes. */
function isStrictlyMonotonic(key: FlatColumn, rows: Int32Array): boolean {
  if (key.validity !== null || (key.storage === "text" && !key.distinct)) return false;
  const { values } = key;
  if (values instanceof BigInt64Array)
    return rows.every((row, i) => i === 0 || values[rows[i - 1]] < values[row]);
  const sign = values[rows[rows.length - 1]] < values[rows[0]] ? -1 : 1;
  for (let i = 1; i < rows.length; i++)
    if (!((values[rows[i]] - values[rows[i - 1]]) * sign > 0)) return false;
  return true;
}
