import { type TextColumn, textColumn } from "./column.js";
import { scratchInts, withScratch } from "./scratch.js";

/** The same texts, with a dictionary no longer than the column, so that work for each entry stays linear in rows. */
export function compactText(column: TextColumn): TextColumn {
  if (column.encoded !== null || column.dictionary.length <= Math.max(column.length, 1)) return column;
  const { values, dictionary, validity, length, distinct } = column;
  const { codes, used } = usedCodes(values, dictionary.length);
  const entries: string[] = [];
  for (let i = 0; i < used.length; i++) entries.push(dictionary[used[i]]);
  return textColumn(codes, validity, length === 0 ? [""] : entries, distinct);
}

/** Numbers the codes that occur, of `span` that could, and gives the old code of each new one. */
export function usedCodes(values: Int32Array, span: number): { codes: Int32Array; used: Int32Array } {
  const [codes, used] = [new Int32Array(values.length), new Int32Array(values.length)];
  return {
    codes,
    used: used.subarray(
      0,
      withScratch(() => renumber(values, codes, used, scratchInts(span))),
    ),
  };
}

/** Clearing `positions` would cost the whole dictionary's length, so an entry is trusted only where `used` agrees with it. */
function renumber(values: Int32Array, codes: Int32Array, used: Int32Array, positions: Int32Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const code = values[row];
    const position = positions[code] >>> 0;
    if (position >= count || used[position] !== code) used[(positions[code] = count++)] = code;
    codes[row] = positions[code];
  }
  return count;
}
