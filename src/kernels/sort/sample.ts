import { avalanche } from "../keys/hash.js";

/** About twice the square root of `length` rows, scattered so that no pattern in the data lines up with them. */
export function sampleRows(length: number): Int32Array {
  const rows = new Int32Array(2 * Math.ceil(Math.sqrt(length)));
  for (let i = 0; i < rows.length; i++) rows[i] = (avalanche(i + 1) >>> 1) % length;
  return rows;
}
