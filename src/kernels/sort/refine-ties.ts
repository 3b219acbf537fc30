import { scratchInts } from "../../columns/scratch.js";
import { radixSort, type SortSpace } from "./radix.js";

/**
 * Writes one signed word of each row's key, from `depth` on, for the rows between `start` and `end`.
 * Gives the depth of the next word, or `LAST_WORD`.
 */
export type WordReader = (space: SortSpace, start: number, end: number, depth: number) => number;

export const LAST_WORD = -1;

/**
 * Stable sort by keys of any length: it sorts on the first word, and reads later words only for rows
 * that still tie. It fills `rows` with the order, and marks with 1 in `changes` where each new key begins.
 */
export function sortByWords(read: WordReader, rows: Int32Array, changes: Uint8Array | null): Int32Array {
  const { length } = rows;
  fillWithPositions(rows);
  if (length === 0) return rows;
  const keys = scratchInts(length);
  const space = { rows, keys, spareRows: scratchInts(length), spareKeys: scratchInts(length) };
  const ties = [0, length, 0];
  while (ties.length > 0) {
    const depth = ties.pop()!;
    const end = ties.pop()!;
    const start = ties.pop()!;
    const next = read(space, start, end, depth);
    radixSort(space, start, end);
    if (changes !== null) markChanges(keys, start, end, changes);
    if (next !== LAST_WORD) pushTies(keys, start, end, next, ties);
  }
  if (changes !== null) changes[0] = 1;
  return rows;
}

export function fillWithPositions(rows: Int32Array): Int32Array {
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  return rows;
}

function markChanges(keys: Int32Array, start: number, end: number, changes: Uint8Array): void {
  for (let i = start + 1; i < end; i++) changes[i] = +(keys[i] !== keys[i - 1]);
}

function pushTies(keys: Int32Array, start: number, end: number, depth: number, ties: number[]): void {
  for (let i = start + 1; i < end; i++) {
    if (keys[i] !== keys[i - 1]) continue;
    const first = i - 1;
    while (i < end && keys[i] === keys[first]) i++;
    ties.push(first, i, depth);
  }
}
