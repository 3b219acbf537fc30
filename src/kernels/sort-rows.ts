import type { Accelerators } from "../columns/accelerators.js";
import { gatherInts } from "../columns/gather.js";
import { scratchInts, withScratch } from "../columns/scratch.js";
import { take } from "../columns/take.js";
import { orderRows, type SortColumn } from "./sort/order-rows.js";
import { topCandidates } from "./sort/top-k.js";

export type { SortColumn };

/**
 * The rows in the order of one or more keys, or the first `limit` of them. Ties keep their order.
 * Text goes by code point, NaN is above infinity, and nulls come first unless `nullsLast`.
 * Called within `withScratch`, the result may be scratch memory.
 */
export function sortRows(
  keys: readonly SortColumn[],
  accelerators: Accelerators,
  limit = Infinity,
): Int32Array {
  const candidates = topCandidates(keys[0], limit, (key) => sortAll([key]), accelerators);
  if (candidates === null) {
    const rows = sortAll(keys);
    return limit < rows.length ? rows.subarray(0, limit) : rows;
  }
  const order = sortAll(keys.map((key) => ({ ...key, column: take(key.column, candidates) })));
  return gatherInts(candidates, order.subarray(0, limit));
}

function sortAll(keys: readonly SortColumn[]): Int32Array {
  const rows = scratchInts(keys[0].column.length);
  withScratch(() => orderRows(keys, rows));
  return rows;
}
