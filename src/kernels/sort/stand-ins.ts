import type { Column } from "../../columns/column.js";
import { scratchFloats, scratchInts } from "../../columns/scratch.js";
import { numbersOf } from "../numbers.js";
import { orderRows } from "./order-rows.js";
import { textRanks } from "./text-ranks.js";

/**
 * Floats that compare exactly as a column's values do, so that one loop serves every ordered dtype.
 * They may be scratch memory, and must not be written to.
 */
export function standIns(column: Column): Float64Array {
  switch (column.storage) {
    case "float":
    case "bool":
      return numbersOf(column);
    case "int":
      return column.values instanceof BigInt64Array ? denseRanks(column) : numbersOf(column);
    case "text": {
      const ranks = scratchFloats(column.length);
      ranks.set(textRanks(column).values);
      return ranks;
    }
    case "struct":
    case "list":
      return denseRanks(column);
  }
}

function denseRanks(column: Column): Float64Array {
  const order = scratchInts(column.length);
  const changes = orderRows([{ column, descending: false, nullsLast: true }], order);
  const ranks = scratchFloats(column.length);
  for (let at = 0, rank = 0; at < order.length; at++) ranks[order[at]] = rank += changes[at];
  return ranks;
}
