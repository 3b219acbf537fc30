import type { Accelerators } from "../../columns/accelerators.js";
import type { Column } from "../../columns/column.js";
import { countColumn } from "../../columns/integers.js";
import { countMarked } from "../../columns/rows-where.js";
import { groupByCode } from "../group-rows.js";
import type { Groups } from "../groups.js";
import { countDistinctByGroup } from "./by-group.js";

export function countDistinct(column: Column, groups: Groups, accelerators: Accelerators): Column {
  const { ids, count } = groupByCode([column], accelerators);
  if (groups.ids === null) return countColumn(Int32Array.of(countMarked(markPresent(ids!, count))));
  return countColumn(countDistinctByGroup({ values: ids!, span: count }, groups.ids, groups.count));
}

/** A byte for each possible code, which is 1 if some row has it. */
function markPresent(codes: Int32Array, span: number): Uint8Array {
  const marks = new Uint8Array(span);
  let row = 0;
  for (; row < (codes.length & 7); row++) marks[codes[row]] = 1;
  for (const end = codes.length | 0; row < end; row += 8) {
    marks[codes[row]] = 1;
    marks[codes[row + 1]] = 1;
    marks[codes[row + 2]] = 1;
    marks[codes[row + 3]] = 1;
    marks[codes[row + 4]] = 1;
    marks[codes[row + 5]] = 1;
    marks[codes[row + 6]] = 1;
    marks[codes[row + 7]] = 1;
  }
  return marks;
}
