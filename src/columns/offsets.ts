import { LimitError } from "../core/errors.js";
import { resultArray } from "./allocate.js";

// Offsets cut a run of items into lists: list `i` runs from `offsets[i]` up to `offsets[i + 1]`.

/** Items are addressed by 32-bit integers. */
const MOST_ITEMS = 0x7fff_ffff;

/** Call it before allocating the items. */
export function checkItems(count: number): void {
  if (count <= MOST_ITEMS) return;
  throw new LimitError(`the lists would hold ${count} items, and a column holds at most ${MOST_ITEMS}`);
}

export function offsetsOf(sizes: Int32Array): Int32Array {
  const offsets = new Int32Array(sizes.length + 1);
  let total = 0;
  for (let list = 0; list < sizes.length; list++) offsets[list + 1] = total += sizes[list];
  checkItems(total);
  return offsets;
}

export function sizesOf(offsets: Int32Array): Int32Array {
  const sizes = resultArray(Int32Array, offsets.length - 1);
  for (let list = 0; list < sizes.length; list++) sizes[list] = offsets[list + 1] - offsets[list];
  return sizes;
}

/**
 * The list that each item belongs to. A loop over each list's items would end where the processor cannot guess, so
 * this marks where each list starts, and carries the marks forward.
 * @param owners has a place for each item
 */
export function writeOwners(offsets: Int32Array, owners: Int32Array): Int32Array {
  owners.fill(0);
  const { length } = owners;
  for (let list = 1; offsets[list] < length; list++) owners[offsets[list]] = list;
  for (let item = 0, owner = 0; item < length; item++) owners[item] = owner = Math.max(owner, owners[item]);
  return owners;
}

/** The list that one item belongs to. */
export function ownerOf(offsets: Int32Array, item: number): number {
  return offsets.findIndex((offset) => offset > item) - 1;
}

/** Whether any row that is null has items. */
export function hidesItems(offsets: Int32Array, validity: Uint8Array | null): boolean {
  if (validity === null) return false;
  for (let row = 0; row < validity.length; row++) {
    if (validity[row] === 0 && offsets[row] !== offsets[row + 1]) return true;
  }
  return false;
}
