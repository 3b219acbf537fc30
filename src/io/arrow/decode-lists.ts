import type { Column } from "../../columns/column.js";
import { offsetsOf } from "../../columns/offsets.js";
import { sliceColumn } from "../../columns/slice.js";
import { take } from "../../columns/take.js";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { decodedList } from "../binary/lists.js";
import { integersIn } from "../binary/numbers.js";
import type { ColumnData } from "./record-batch.js";
import type { ArrowType } from "./schema.js";

const OUTSIDE = "a list lies outside its items";
const MOST_ITEMS = 2 ** 31 - 1;

/** Where a column's lists lie among their items. Nothing is allocated for an item until it is known to be there. */
export interface ListLayout {
  /** How many items the lists reach. */
  readonly reach: number;
  around(items: Column): Column;
}

export function listLayout(type: ArrowType, data: ColumnData, decoding: Decoding): ListLayout {
  if (type.name === "FixedSizeList") return fixedLists(data, type.size, decoding);
  const bitWidth = type.name.startsWith("Large") ? 64 : 32;
  return type.name.endsWith("View") ? viewedLists(data, bitWidth, decoding) : offsetLists(data, bitWidth);
}

function positionsIn(
  bytes: Uint8Array,
  bitWidth: number,
  count: number,
  validity: Uint8Array | null,
): Int32Array {
  const { values, min } = integersIn(bytes, { bitWidth, signed: true }, count, validity);
  expectIntact(values instanceof Int32Array && min >= 0, OUTSIDE);
  return values;
}

function offsetLists({ buffers, length, validity }: ColumnData, bitWidth: number): ListLayout {
  // A column of no rows may leave out its one offset.
  const offsets = length === 0 ? new Int32Array(1) : positionsIn(buffers[1], bitWidth, length + 1, null);
  const [first, reach] = [offsets[0], offsets[length]];
  offsets[0] = 0;
  for (let row = 1; row <= length; row++) {
    offsets[row] -= first;
    expectIntact(offsets[row] >= offsets[row - 1], "a list ends before it starts");
  }
  return { reach, around: (items) => decodedList(offsets, sliceColumn(items, first, reach), validity) };
}

function fixedLists({ length, validity }: ColumnData, size: number, decoding: Decoding): ListLayout {
  const reach = length * size;
  expectIntact(size >= 0 && reach <= MOST_ITEMS, OUTSIDE);
  function around(items: Column): Column {
    // Lists of no items take no room in the file, however many there are.
    decoding.expand("values", 4 * length);
    const offsets = new Int32Array(length + 1);
    for (let row = 1; row <= length; row++) offsets[row] = row * size;
    return decodedList(offsets, items, validity);
  }
  return { reach, around };
}

/** Each list has a start and a size of its own, so they come in any order and may overlap. */
function viewedLists(
  { buffers, length, validity }: ColumnData,
  bitWidth: number,
  decoding: Decoding,
): ListLayout {
  const [starts, sizes] = [1, 2].map((buffer) => positionsIn(buffers[buffer], bitWidth, length, validity));
  const reach = starts.reduce((most, start, row) => Math.max(most, start + sizes[row]), 0);
  function around(items: Column): Column {
    const copied = starts.reduce(
      (sum, start, row) => sum + valuesWithin(items, start, start + sizes[row]),
      0,
    );
    decoding.expand("values", 8 * copied);
    const offsets = offsetsOf(sizes);
    const positions = new Int32Array(offsets[length]);
    for (let row = 0; row < length; row++) {
      for (let i = 0; i < sizes[row]; i++) positions[offsets[row] + i] = starts[row] + i;
    }
    return decodedList(offsets, take(items, positions), validity);
  }
  return { reach, around };
}

/** How many values some rows hold, at every depth. */
function valuesWithin(column: Column, start: number, end: number): number {
  let count = end - start;
  if (column.storage === "list")
    count += valuesWithin(column.items, column.offsets[start], column.offsets[end]);
  if (column.storage === "struct")
    for (const field of column.fields.values()) count += valuesWithin(field, start, end);
  return count;
}
