import { type Column, listColumn } from "../../columns/column.js";
import { listOf } from "../../core/dtype.js";

/** A list as it is decoded. Its dtype says only how the items are stored. */
export function decodedList(offsets: Int32Array, items: Column, validity: Uint8Array | null): Column {
  return listColumn(listOf(items.dtype), offsets, items, validity);
}

/** The row whose list has this item. */
export function rowOfItem(offsets: Int32Array, item: number): number {
  let [low, high] = [0, offsets.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] <= item) low = middle;
    else high = middle;
  }
  return low;
}
