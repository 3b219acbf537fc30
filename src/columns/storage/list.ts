import { baseOf, type ListDtype } from "../../core/dtype.js";
import type { ListScalar, Scalar } from "../../core/scalar.js";
import { resultArray } from "../allocate.js";
import { type Column, type ListColumn, listColumn } from "../column.js";
import { checkItems, offsetsOf } from "../offsets.js";
import type { StorageDefinition, Validity } from "./definition.js";
import { forEachPart } from "./parts.js";

export const listStorage: StorageDefinition<ListColumn> = {
  fromScalars(dtype, scalars, validity, inner) {
    const offsets = new Int32Array(scalars.length + 1);
    const items: Scalar[] = [];
    (scalars as readonly (ListScalar | null)[]).forEach((list, row) => {
      if (list !== null) for (const item of list) items.push(item);
      offsets[row + 1] = items.length;
    });
    return listColumn(dtype, offsets, inner(baseOf((dtype as ListDtype).item), items), validity);
  },
  placeholder: () => [],
  reader: ({ offsets, items }, inner) => listReader(offsets, inner(items)),
  withValidity: ({ dtype, offsets, items }, validity) => listColumn(dtype, offsets, items, validity),
  take: takeLists,
  slice({ dtype, offsets, items }, start, end, validity, inner) {
    const kept = offsets.subarray(start, Math.max(start, end) + 1);
    const [first] = kept;
    const shifted = first === 0 ? kept : kept.map((offset) => offset - first);
    return listColumn(dtype, shifted, inner(items, first, kept[kept.length - 1]), validity);
  },
  concat(parts, { length, validity }, inner) {
    checkItems(parts.reduce((sum, { items }) => sum + items.length, 0));
    const all = new Int32Array(length + 1);
    forEachPart(parts, ({ offsets }, start) => {
      const before = all[start];
      for (let row = 1; row < offsets.length; row++) all[start + row] = before + offsets[row];
    });
    return listColumn(parts[0].dtype, all, inner(parts.map(({ items }) => items)), validity);
  },
  repeatFirst: (column, length, validity, _, take) =>
    takeLists(column, new Int32Array(length), validity, take),
  keys: (column) => [column],
};

/** Reads each list as a new array. */
export function listReader<Item>(offsets: Int32Array, read: (item: number) => Item): (row: number) => Item[] {
  return (row) => {
    const start = offsets[row];
    const list = new Array<Item>(offsets[row + 1] - start);
    for (let i = 0; i < list.length; i++) list[i] = read(start + i);
    return list;
  };
}

/** The items of null rows are left behind. */
export function takeLists(
  { dtype, offsets, items }: ListColumn,
  rows: Int32Array,
  validity: Validity,
  take: (column: Column, rows: Int32Array) => Column,
): ListColumn {
  const sizes = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (validity === null || validity[i] === 1) sizes[i] = offsets[rows[i] + 1] - offsets[rows[i]];
  }
  const taken = offsetsOf(sizes);
  const positions = resultArray(Int32Array, taken[rows.length]);
  for (let i = 0, item = 0; i < rows.length; i++) {
    const shift = offsets[rows[i]] - item;
    for (const end = taken[i + 1]; item < end; item++) positions[item] = item + shift;
  }
  return listColumn(dtype, taken, take(items, positions), validity);
}
