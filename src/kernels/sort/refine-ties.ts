import { scratchInts } from "../../columns/scratch.js";
import { radixSort, type SortSpace } from "./radix.js";

/**
 * Writes one signed word of each row's key, from `depth` on, for the rows between `start` and `end`.
 * Gives the depth of the next word, or `LAST_WORD`; or `ALL_EQUAL`, with nothing written, if no word is left to part them.
 */
export type WordReader = (space: SortSpace, start: number, end: number, depth: number) => number;

export const LAST_WORD = -1;
export const ALL_EQUAL = -2;

/**
 * Finishes a stable sort on keys of any length, reading a word only for rows that still tie. `changes` has
 * a 1 where the keys so far differ from the row before, and ends with a 1 where the whole keys do.
 */
export function refineTies(read: WordReader, depth: number, rows: Int32Array, changes: Uint8Array): void {
  const ties: number[] = [];
  const longest = pushTies(changes, 0, rows.length, depth, ties);
  if (longest === 0) return;
  const keys = scratchInts(rows.length);
  const space = { rows, keys, spareRows: scratchInts(longest), spareKeys: scratchInts(longest) };
  while (ties.length > 0) {
    const at = ties.pop()!;
    const end = ties.pop()!;
    const start = ties.pop()!;
    const next = read(space, start, end, at);
    if (next === ALL_EQUAL) continue;
    radixSort(space, start, end);
    if (keys[start] === keys[end - 1]) {
      if (next !== LAST_WORD) ties.push(start, end, next);
      continue;
    }
    markChanges(keys, start, end, changes);
    if (next !== LAST_WORD) pushTies(changes, start, end, next, ties);
  }
}

function markChanges(keys: Int32Array, start: number, end: number, changes: Uint8Array): void {
  for (let i = start + 1; i < end; i++) changes[i] = +(keys[i] !== keys[i - 1]);
}

/** Gives the length of the longest tie. */
function pushTies(changes: Uint8Array, start: number, end: number, depth: number, ties: number[]): number {
  let longest = 0;
  for (let i = start + 1; i < end; i++) {
    if (changes[i] === 1) continue;
    const first = i - 1;
    while (i < end && changes[i] === 0) i++;
    ties.push(first, i, depth);
    longest = Math.max(longest, i - first);
  }
  return longest;
}
