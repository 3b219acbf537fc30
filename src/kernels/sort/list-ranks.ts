import { type IntColumn, intColumn, type ListColumn } from "../../columns/column.js";
import { gatherInts } from "../../columns/gather.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts } from "../../columns/scratch.js";
import { listCodes } from "../keys/list-codes.js";

/**
 * Integers that are in the order of the lists: item by item, with a list before those that it begins.
 * @param orderItems fills its argument with the items' order, and gives a 1 for each place where a new value begins
 */
export function listRanks(column: ListColumn, orderItems: (order: Int32Array) => Uint8Array): IntColumn {
  const { offsets, items, length, validity } = column;
  const order = scratchInts(items.length);
  const changes = orderItems(order);
  const ofItems = scratchInts(items.length);
  for (let i = 0, rank = 0; i < order.length; i++) ofItems[order[i]] = rank += changes[i];

  // Only one row of each distinct list is sorted.
  const { values: codes, span } = listCodes(column, ofItems);
  const rowOf = new Int32Array(span);
  for (let row = 0; row < length; row++) rowOf[codes[row]] = row;
  const sorted = fillWithPositions(scratchInts(span)).sort((a, b) =>
    compare(ofItems, offsets, rowOf[a], rowOf[b]),
  );
  const ofCodes = scratchInts(span);
  for (let rank = 0; rank < span; rank++) ofCodes[sorted[rank]] = rank;
  return intColumn("u32", gatherInts(ofCodes, codes), validity, 0, span - 1);
}

function compare(items: Int32Array, offsets: Int32Array, a: number, b: number): number {
  const sizeOfA = offsets[a + 1] - offsets[a];
  const sizeOfB = offsets[b + 1] - offsets[b];
  for (let i = 0; i < sizeOfA && i < sizeOfB; i++) {
    const difference = items[offsets[a] + i] - items[offsets[b] + i];
    if (difference !== 0) return difference;
  }
  return sizeOfA - sizeOfB;
}
