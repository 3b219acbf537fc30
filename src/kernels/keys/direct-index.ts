import { scratchInts } from "../../columns/scratch.js";
import type { Codes } from "./codes.js";

/** Whether a table with a slot for every possible code costs less than hashing the rows would. */
export function suitsDirectIndex({ span, values }: Codes): boolean {
  return span <= 4 * values.length + 1024;
}

/** Numbers codes by first appearance, into `ids`, which may be the codes' own array. Gives how many there are. */
export function numberDirectly({ values, base, span }: Codes, ids: Int32Array): number {
  const idOf = scratchInts(span).fill(-1);
  let count = 0;
  for (let row = 0; row < values.length; row++) {
    const slot = (values[row] - base) | 0;
    let id = idOf[slot];
    if (id < 0) idOf[slot] = id = count++;
    ids[row] = id;
  }
  return count;
}
