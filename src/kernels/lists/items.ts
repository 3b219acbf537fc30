import { type Column, type ListColumn, listColumn } from "../../columns/column.js";
import { concatColumns } from "../../columns/concat.js";
import { bothValid } from "../../columns/derive.js";
import { checkItems, offsetsOf } from "../../columns/offsets.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import { take, takeOrNull } from "../../columns/take.js";
import type { BaseDtype } from "../../core/dtype.js";
import { numbersOf } from "../numbers.js";

/** The item of each list at an index, which counts from the end if it is negative. It is null past either end. */
export function itemsAt({ offsets, items, validity, length }: ListColumn, index: Column): Column {
  return withScratch(() => {
    const [indices, present] = [numbersOf(index), bothValid(validity, index.validity)];
    const positions = scratchInts(length);
    for (let row = 0; row < length; row++) {
      const item = indices[row] + offsets[indices[row] < 0 ? row + 1 : row];
      const isThere =
        item >= offsets[row] && item < offsets[row + 1] && (present === null || present[row] === 1);
      positions[row] = isThere ? item : -1;
    }
    return takeOrNull(items, positions);
  });
}

/** Each value as a list of one item. */
export function singleItems(column: Column, dtype: BaseDtype): ListColumn {
  return listColumn(dtype, fillWithPositions(new Int32Array(column.length + 1)), column, null);
}

/** The lists of each row, end to end. It is null where any is. */
export function joinedLists(parts: readonly ListColumn[], dtype: BaseDtype): ListColumn {
  const [{ length }] = parts;
  checkItems(parts.reduce((sum, { items }) => sum + items.length, 0));
  const sizes = new Int32Array(length);
  for (const { offsets } of parts) {
    for (let row = 0; row < length; row++) sizes[row] += offsets[row + 1] - offsets[row];
  }
  const joined = offsetsOf(sizes);
  const next = joined.slice();
  const positions = new Int32Array(joined[length]);
  let position = 0;
  for (const { offsets } of parts) {
    for (let row = 0; row < length; row++) {
      for (let item = offsets[row]; item < offsets[row + 1]; item++) positions[next[row]++] = position++;
    }
  }
  const items = take(concatColumns(parts.map((part) => part.items)), positions);
  return listColumn(dtype, joined, items, parts.map((part) => part.validity).reduce(bothValid));
}
