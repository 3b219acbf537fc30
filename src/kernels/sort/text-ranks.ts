import type { TextColumn } from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { gatherInts } from "../../columns/gather.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import { unitRank } from "../compare-text.js";
import type { Codes } from "../keys/codes.js";
import type { SortSpace } from "./radix.js";
import { LAST_WORD, refineTies, type WordReader } from "./refine-ties.js";

/** Codes in the code-point order of the texts. Only the dictionary is sorted, and the rows look their rank up. */
export function textRanks(column: TextColumn): Codes {
  const { values, dictionary } = compactText(column);
  const codes = scratchInts(values.length);
  withScratch(() => gatherInts(rankTexts(dictionary), values, codes));
  return { values: codes, span: dictionary.length };
}

function rankTexts(texts: readonly string[]): Int32Array {
  const changes = new Uint8Array(texts.length);
  const order = fillWithPositions(scratchInts(texts.length));
  const read: WordReader = (space, start, end, depth) =>
    readFourUnits(texts, space, start, end, depth) ?? readOneUnit(texts, space, start, end, depth);
  refineTies(read, 0, order, changes);
  return ranksFrom(order, changes);
}

function ranksFrom(order: Int32Array, changes: Uint8Array): Int32Array {
  const ranks = scratchInts(order.length);
  for (let i = 0, rank = 0; i < order.length; i++) ranks[order[i]] = rank += changes[i];
  return ranks;
}

/** A byte for each unit, with 0 past the end of the text. Gives null when a unit does not fit in a byte. */
function readFourUnits(
  texts: readonly string[],
  { rows, keys }: SortSpace,
  start: number,
  end: number,
  depth: number,
): number | null {
  let next = LAST_WORD;
  for (let i = start; i < end; i++) {
    // A short loop that runs ahead lets the cache misses on many strings overlap.
    if (((i - start) & 63) === 0) {
      for (let ahead = i, stop = Math.min(i + 64, end); ahead < stop; ahead++)
        keys[ahead] = texts[rows[ahead]].length;
    }
    const length = keys[i];
    const text = texts[rows[i]];
    let word = 0;
    for (let at = depth; at < depth + 4; at++) {
      const byte = at < length ? text.charCodeAt(at) + 1 : 0;
      if (byte > 0xff) return null;
      word = (word << 8) | byte;
    }
    keys[i] = word ^ 0x8000_0000;
    if (length > depth + 4) next = depth + 4;
  }
  return next;
}

function readOneUnit(
  texts: readonly string[],
  { rows, keys }: SortSpace,
  start: number,
  end: number,
  depth: number,
): number {
  for (let i = start; i < end; i++) {
    const text = texts[rows[i]];
    keys[i] = depth < text.length ? unitRank(text.charCodeAt(depth)) : -1;
  }
  return depth + 1;
}
