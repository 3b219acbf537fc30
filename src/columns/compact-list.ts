import type { ListColumn } from "./column.js";
import { hidesItems } from "./offsets.js";
import { fillWithPositions } from "./positions.js";
import { takeLists } from "./storage/list.js";
import { take } from "./take.js";

/** The same lists, where a null row has no items, so that every item has a meaning. */
export function compactList(column: ListColumn): ListColumn {
  const { offsets, validity, length } = column;
  if (!hidesItems(offsets, validity)) return column;
  return takeLists(column, fillWithPositions(new Int32Array(length)), validity, take);
}
