import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { ENTRY_NAMES, type FileColumn, isNested, pathOf } from "../binary/file-column.js";
import { describeField } from "./content.js";
import type { FlatTable } from "./flat-table.js";
import { type ArrowField, type ArrowType, fieldsOf, type IntType, isBigEndian } from "./schema.js";

/** How much of a record batch a column takes, or how much comes before it. */
export interface Extent {
  nodes: number;
  buffers: number;
  /** Columns of views, each of which has as many more buffers as its batch says. */
  views: number;
  /** Validity buffers that version 4 of the format has, and version 5 does not. */
  oldBuffers: number;
}

export interface ArrowColumn extends FileColumn {
  readonly type: ArrowType;
  readonly start: Readonly<Extent>;
  /** Its own, without that of its children. */
  readonly extent: Readonly<Extent>;
  /** For a dictionary, whose `entries` are the only column of batches of their own. */
  readonly dictionary?: { readonly id: number; readonly indexes: IntType; readonly entries: ArrowColumn };
}

const nothing = (): Extent => ({ nodes: 0, buffers: 0, views: 0, oldBuffers: 0 });

/** The columns that a schema declares, and the extent of them all. */
export function readColumns(schema: FlatTable, decoding: Decoding): [ArrowColumn[], Extent] {
  if (isBigEndian(schema)) throw decoding.refusal("big-endian Arrow data is not supported");

  /** Describes a field, and moves `next` past it. */
  function columnOf(field: ArrowField, path: string, next: Extent): ArrowColumn {
    const { name, type, dictionary, nullable: mayHoldNull } = field;
    const described = describeField(field);
    const extent = extentOf(dictionary?.indexes ?? type);
    if (extent === undefined) {
      const reason = `${described.typeName} is not known, so the columns cannot be told apart`;
      throw decoding.refusal(reason, undefined, path);
    }
    const column = { name, path, ...described, mayHoldNull, fields: [], type, start: { ...next }, extent };
    for (const part of Object.keys(next) as (keyof Extent)[]) next[part] += extent[part];
    if (dictionary !== undefined) {
      const entries = columnOf({ ...field, dictionary: undefined }, path, nothing());
      return { ...column, mayHoldNull: true, dictionary: { ...dictionary, entries } };
    }
    const children =
      described.content.kind === "list"
        ? [columnOf(itemOf(field), path, next)]
        : field.children.map((child) => columnOf(child, pathOf(path, child.name), next));
    return isNested(described.content) ? { ...column, fields: children } : column;
  }

  const total = nothing();
  return [fieldsOf(schema, decoding).map((field) => columnOf(field, field.name, total)), total];
}

function itemOf({ type, children }: ArrowField): ArrowField {
  expectIntact(children.length === 1, "a list does not have one type of item");
  const [item] = children;
  if (type.name !== "Map") return item;
  expectIntact(item.children.length === ENTRY_NAMES.length, "a map does not have keys and values");
  return { ...item, children: item.children.map((half, index) => ({ ...half, name: ENTRY_NAMES[index] })) };
}

function extentOf(type: ArrowType): Extent | undefined {
  const own = (extent: Partial<Extent>): Extent => ({ ...nothing(), nodes: 1, ...extent });
  switch (type.name) {
    case "Null":
      return own({});
    case "RunEndEncoded":
      return own({ oldBuffers: 1 });
    case "Union":
      return own({ buffers: type.isDense ? 2 : 1, oldBuffers: 1 });
    case "Struct":
    case "FixedSizeList":
      return own({ buffers: 1 });
    case "Bool":
    case "Int":
    case "Float":
    case "Decimal":
    case "Date":
    case "Time":
    case "Timestamp":
    case "Duration":
    case "Interval":
    case "FixedSizeBinary":
    case "List":
    case "LargeList":
    case "Map":
      return own({ buffers: 2 });
    case "Utf8View":
    case "BinaryView":
      return own({ buffers: 2, views: 1 });
    case "Utf8":
    case "LargeUtf8":
    case "Binary":
    case "LargeBinary":
    case "ListView":
    case "LargeListView":
      return own({ buffers: 3 });
    case "Unknown":
      return undefined;
  }
}
