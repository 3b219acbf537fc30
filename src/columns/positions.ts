/** Fills an array with 0, 1, 2 and so on. */
export function fillWithPositions(rows: Int32Array): Int32Array {
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  return rows;
}
