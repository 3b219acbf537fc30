import type { IntColumn } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import { numbersOf } from "../numbers.js";
import { type CodedKeys, everyRow } from "./coded-keys.js";

/** Codes integers that are in order on both sides, by walking the two in step. It gives null for any others. */
export function mergedKeys(left: IntColumn, right: IntColumn): CodedKeys | null {
  const isPlain = ({ values, validity }: IntColumn): boolean =>
    validity === null && !(values instanceof BigInt64Array);
  if (!isPlain(left) || !isPlain(right) || !startsInOrder(left) || !startsInOrder(right)) return null;
  const [lefts, rights] = [numbersOf(left), numbersOf(right)];
  if (!isInOrder(lefts) || !isInOrder(rights)) return null;
  const [leftCodes, rightCodes] = [scratchInts(left.length), scratchInts(right.length)];
  firstPositions(lefts, rights, leftCodes);
  firstPositions(rights, rights, rightCodes);
  return { left: everyRow(leftCodes), right: everyRow(rightCodes), span: right.length + 1 };
}

/** Keys in no order show it at once, before they are copied as floats. */
function startsInOrder({ values, length }: IntColumn): boolean {
  for (let row = 1; row < Math.min(length, 16); row++) if (values[row] < values[row - 1]) return false;
  return true;
}

/** False where there is a NaN. */
export function isInOrder(values: Float64Array): boolean {
  let last = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (!(values[row] >= last)) return false;
    last = values[row];
  }
  return true;
}

/** Writes where each key first stands in `among`, or the length of that if it is not there. */
function firstPositions(keys: Float64Array, among: Float64Array, positions: Int32Array): void {
  const end = among.length;
  for (let row = 0, at = 0; row < keys.length; row++) {
    const key = keys[row];
    while (at < end && among[at] < key) at++;
    positions[row] = at < end && among[at] === key ? at : end;
  }
}
