import type { Dtype } from "../../core/dtype.js";
import type { Span } from "../cells/cells.js";
import { itemOf } from "../members.js";
import { Field } from "./field.js";

/** The records of a block, parsed. The items of its arrays at one field are records too. */
export interface Records extends Span {
  readonly bytes: Uint8Array;
  readonly root: Field;
  /** For items, the row of each, counted from `firstRow`. */
  readonly rows?: Int32Array;
}

export interface Items extends Records {
  /** The items of the array at each place run from its offset up to the next. */
  readonly offsets: Int32Array;
}

/** Each field of a list's structs asks for the same items. */
const found = new WeakMap<Field, Items>();

/** The items of the arrays in a `field` of these records. */
export function itemsIn(records: Records, field = new Field()): Items {
  if (!found.has(field)) found.set(field, findItems(records, field));
  return found.get(field)!;
}

function findItems(records: Records, { values: arrays, items: root = new Field() }: Field): Items {
  const { values } = root;
  const [rows, offsets] = [new Int32Array(values.length), new Int32Array(records.height + 1)];
  let item = 0;
  for (const { row, end } of arrays) {
    const first = item;
    while (item < values.length && values[item].start < end) item++;
    rows.fill(records.rows?.[row] ?? row, first, item);
    offsets[row + 1] = item - first;
  }
  for (let row = 0; row < records.height; row++) offsets[row + 1] += offsets[row];
  return { ...records, root, height: values.length, rows, offsets };
}

/** The values of a field or, if its dtype is a list, the innermost items, and the records that they lie in. */
export function withinLists(records: Records, field: Field, dtype: Dtype): [Records, Field] {
  const item = itemOf(dtype);
  if (item === undefined) return [records, field];
  const items = itemsIn(records, field);
  return withinLists(items, items.root, item);
}
