import { type TextColumn, textColumn } from "./column.js";

/** The same texts, with a dictionary no longer than the column, so that work for each entry stays linear in rows. */
export function compactText(column: TextColumn): TextColumn {
  const { values, dictionary, validity, length } = column;
  if (dictionary.length <= Math.max(length, 1)) return column;
  const codes = new Int32Array(length);
  const entries = renumber(values, codes, dictionary.length).map((code) => dictionary[code]);
  return textColumn(codes, validity, length === 0 ? [""] : entries, column.distinct);
}

/** Gives the old code of each new one. */
function renumber(values: Int32Array, codes: Int32Array, size: number): number[] {
  const used: number[] = [];
  const positions = new Int32Array(size);
  for (let row = 0; row < values.length; row++) {
    codes[row] = (positions[values[row]] ||= used.push(values[row])) - 1;
  }
  return used;
}
