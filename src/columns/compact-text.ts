import { type TextColumn, textColumn } from "./column.js";

/** The same texts, with a dictionary no longer than the column, so that work for each entry stays linear in rows. */
export function compactText(column: TextColumn): TextColumn {
  const { values, dictionary, validity, length } = column;
  if (dictionary.length <= Math.max(length, 1)) return column;
  const codes = new Int32Array(length);
  // A table of all entries is the quicker way, unless the column uses a tiny share of them.
  const isTiny = length < dictionary.length >>> 6;
  const used = (isTiny ? renumberByMap : renumberByTable)(values, codes, dictionary.length);
  const entries = used.map((code) => dictionary[code]);
  return textColumn(codes, validity, length === 0 ? [""] : entries, column.distinct);
}

function renumberByTable(values: Int32Array, codes: Int32Array, size: number): number[] {
  const used: number[] = [];
  const positions = new Int32Array(size);
  for (let row = 0; row < values.length; row++) {
    codes[row] = (positions[values[row]] ||= used.push(values[row])) - 1;
  }
  return used;
}

function renumberByMap(values: Int32Array, codes: Int32Array): number[] {
  const positions = new Map<number, number>();
  for (let row = 0; row < values.length; row++) {
    let position = positions.get(values[row]);
    if (position === undefined) positions.set(values[row], (position = positions.size));
    codes[row] = position;
  }
  return [...positions.keys()];
}
