import { resultArray } from "../../columns/allocate.js";
import { type Column, intColumn, type ListColumn } from "../../columns/column.js";
import { compactList } from "../../columns/compact-list.js";
import { offsetsOf, sizesOf, writeOwners } from "../../columns/offsets.js";
import { fillWithPositions } from "../../columns/positions.js";
import { scratchInts, withScratch } from "../../columns/scratch.js";
import { spreadInts } from "../../columns/spread.js";
import type { Table } from "../../columns/table.js";
import { take, takeOrNull } from "../../columns/take.js";
import { ComputeError } from "../../core/errors.js";
import type { ExplodeStep } from "../../plan/steps/explode.js";
import type { Context } from "../context.js";
import { checkCells } from "./result-size.js";
import { buildTable } from "./take-rows.js";

export function runExplode({ names, keepEmpty, fields }: ExplodeStep, table: Table, context: Context): Table {
  const lists = new Map(names.map((name) => [name, compactList(table.columns.get(name) as ListColumn)]));
  const offsets = sharedOffsets(lists);
  const padded = keepEmpty ? offsetsOf(sizesOf(offsets).map((size) => Math.max(size, 1))) : offsets;
  const height = padded[table.height];
  checkCells("explode", height, fields.size, context, "select fewer columns first");
  return withScratch(() => {
    const positions = height === offsets[table.height] ? null : itemPositions(offsets, padded);
    let owners: Int32Array | undefined;
    return buildTable(fields, height, (name) => {
      const items = lists.get(name)?.items;
      if (items !== undefined) return positions === null ? items : takeOrNull(items, positions);
      const column = table.columns.get(name)!;
      return spread(column, padded) ?? take(column, (owners ??= ownersOf(padded)));
    });
  });
}

/** Lists of one item are no quicker to spread than to gather. */
const areLong = (offsets: Int32Array): boolean => offsets[offsets.length - 1] >= 2 * offsets.length;

/** Narrow integers are written straight to their rows, with no list of owners between. */
function spread(column: Column, offsets: Int32Array): Column | null {
  if (
    column.storage !== "int" ||
    column.validity !== null ||
    !(column.values instanceof Int32Array) ||
    !areLong(offsets)
  )
    return null;
  const values = spreadInts(column.values, offsets, resultArray(Int32Array, offsets[column.length]));
  return intColumn(column.dtype, values, null, column.min, column.max);
}

function ownersOf(offsets: Int32Array): Int32Array {
  const lists = offsets.length - 1;
  const owners = scratchInts(offsets[lists]);
  return areLong(offsets)
    ? spreadInts(fillWithPositions(scratchInts(lists)), offsets, owners)
    : writeOwners(offsets, owners);
}

/** A null list counts as an empty one. */
function sharedOffsets(lists: ReadonlyMap<string, ListColumn>): Int32Array {
  const [[firstName, { offsets: first }], ...others] = lists;
  for (const [name, { offsets }] of others) {
    const row = offsets.findIndex((offset, i) => offset !== first[i]) - 1;
    if (row < 0) continue;
    const [wanted, found] = [first, offsets].map((ends) => ends[row + 1] - ends[row]);
    throw new ComputeError(
      `explode, row ${row}: the list in '${name}' has length ${found}, but that in '${firstName}' has length ${wanted}`,
      { expression: name, row },
    );
  }
  return first;
}

/** The item of each row of the result, or -1 for the row that stands for an empty list. */
function itemPositions(offsets: Int32Array, padded: Int32Array): Int32Array {
  const positions = scratchInts(padded[padded.length - 1]).fill(-1);
  for (let list = 0; list < offsets.length - 1; list++) {
    const shift = padded[list] - offsets[list];
    for (let item = offsets[list]; item < offsets[list + 1]; item++) positions[item + shift] = item;
  }
  return positions;
}
