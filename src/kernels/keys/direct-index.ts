import { scratchInts } from "../../columns/scratch.js";
import type { Codes } from "./codes.js";

/** Whether a table with a slot for every possible code costs less than hashing the rows would. */
export function suitsDirectIndex(span: number, rows: number): boolean {
  // A table that fits in the cache is cleared so quickly that it may be far emptier.
  return span <= (span <= 1 << 18 ? 32 : 4) * rows + 1024;
}

/** Numbers codes by first appearance, into `ids`. Gives how many there are. */
export function numberDirectly({ values, base, span }: Codes, ids: Int32Array): number {
  const idOf = scratchInts(span).fill(-1);
  let count = 0;
  let row = 0;
  for (; row < values.length; row++) {
    const slot = (values[row] - base) | 0;
    let id = idOf[slot];
    if (id < 0) {
      idOf[slot] = id = count++;
      // Once every code has its id, looking up is enough.
      if (count === span) break;
    }
    ids[row] = id;
  }
  lookUpCodes(idOf, values.subarray(row), base, ids.subarray(row));
  return count;
}

/** Fills `found` with the table's entry for each code, four to a turn as in `gatherInts`. */
export function lookUpCodes(
  table: Int32Array,
  values: Int32Array,
  base: number,
  found: Int32Array,
): Int32Array {
  let row = 0;
  for (; row < values.length - 3; row += 4) {
    found[row] = table[(values[row] - base) | 0];
    found[row + 1] = table[(values[row + 1] - base) | 0];
    found[row + 2] = table[(values[row + 2] - base) | 0];
    found[row + 3] = table[(values[row + 3] - base) | 0];
  }
  for (; row < values.length; row++) found[row] = table[(values[row] - base) | 0];
  return found;
}
