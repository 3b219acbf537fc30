import { type TextColumn, textColumn } from "./column.js";
import { scratchInts, withScratch } from "./scratch.js";

/** The same texts, with a dictionary no longer than the column, so that work for each entry stays linear in rows. */
export function compactText(column: TextColumn): TextColumn {
  const { values, dictionary, validity, length } = column;
  if (dictionary.length <= Math.max(length, 1)) return column;
  const codes = new Int32Array(length);
  const entries = withScratch(() => renumber(values, codes, scratchInts(dictionary.length))).map(
    (code) => dictionary[code],
  );
  return textColumn(codes, validity, length === 0 ? [""] : entries, column.distinct);
}

/**
 * Gives the old code of each new one. Clearing `positions` would cost the whole dictionary's length, so an
 * entry is trusted only where `used` agrees with it.
 */
function renumber(values: Int32Array, codes: Int32Array, positions: Int32Array): number[] {
  const used: number[] = [];
  for (let row = 0; row < values.length; row++) {
    const code = values[row];
    const position = positions[code] >>> 0;
    if (position >= used.length || used[position] !== code) positions[code] = used.push(code) - 1;
    codes[row] = positions[code];
  }
  return used;
}
