import {
  type DataType,
  DateUnit,
  Endianness,
  type Field,
  tableFromIPC,
  Type,
  UnionMode,
} from "@uwdata/flechette";
import type { Decoding } from "../binary/decoding.js";
import { type Content, type FileColumn, pathOf } from "../binary/file-column.js";
import type { FlatTable } from "./flat-table.js";

/** How many nodes, fixed buffers and string-view columns come before a column in a record batch. */
export interface Position {
  node: number;
  buffer: number;
  view: number;
}

export interface ArrowColumn extends FileColumn {
  readonly type: DataType;
  readonly position: Readonly<Position>;
  /** For a dictionary: its values, as the only column of its own batches. */
  readonly entries?: ArrowColumn;
}

// The numbers of fields in Schema.fbs of the Arrow format.
const SCHEMA = { fields: 1, metadata: 2 };
const FIELD = { kind: 2, type: 3, children: 5, metadata: 6 };
const UNION = { typeIds: 1 };

/** The columns that a schema declares, and the position after the last. */
export function readColumns(schema: FlatTable, decoding: Decoding): [ArrowColumn[], Position] {
  checkSchema(schema, decoding);
  const { fields, endianness } = tableFromIPC(schema.asSchemaMessage()).schema;
  if (endianness !== Endianness.Little) throw decoding.refusal("big-endian Arrow data is not supported");
  const next = { node: 0, buffer: 0, view: 0 };
  return [fields.map((field) => columnOf(field, undefined, next)), next];
}

/** Walks all that flechette will, which trusts every length and offset and so could run for ever. */
function checkSchema(schema: FlatTable, decoding: Decoding): void {
  let columns = 0;
  function checkField(field: FlatTable, depth: number): void {
    decoding.checkLimit("maxDepth", depth);
    decoding.checkLimit("maxColumns", ++columns);
    field.tables(FIELD.metadata);
    if (field.byte(FIELD.kind) === Type.Union) field.table(FIELD.type)!.vector(UNION.typeIds, 4, () => 0);
    for (const child of field.tables(FIELD.children)) checkField(child, depth + 1);
  }
  schema.tables(SCHEMA.metadata);
  for (const field of schema.tables(SCHEMA.fields)) checkField(field, 0);
}

/** Describes a field, and moves `next` past it. */
function columnOf(field: Field, parent: string | undefined, next: Position): ArrowColumn {
  const { type, nullable } = field;
  const name = field.name ?? "";
  const path = pathOf(parent, name);
  const position = { ...next };
  next.node++;
  next.buffer += bufferCount(type);
  if (type.typeId === Type.Utf8View || type.typeId === Type.BinaryView) next.view++;
  const children = ("children" in type ? type.children : []).map((child) => columnOf(child, path, next));
  const content = contentOf(type);
  const fields = content === "struct" ? children : [];
  const column = { name, path, content, mayHoldNull: nullable, fields, type, position };
  if (type.typeId !== Type.Dictionary) return column;
  const entries = columnOf({ ...field, type: type.dictionary }, parent, { node: 0, buffer: 0, view: 0 });
  return { ...column, mayHoldNull: true, entries };
}

export function bufferCount(type: DataType): number {
  switch (type.typeId) {
    case Type.Null:
    case Type.RunEndEncoded:
      return 0;
    case Type.Struct:
    case Type.FixedSizeList:
      return 1;
    case Type.Union:
      return type.mode === UnionMode.Dense ? 2 : 1;
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
    case Type.ListView:
    case Type.LargeListView:
      return 3;
    default:
      return 2;
  }
}

const TIME_UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"] as const;

function contentOf(type: DataType): Content {
  switch (type.typeId) {
    case Type.Null:
      return "nothing";
    case Type.Bool:
      return "bool";
    case Type.Int:
      return type.signed || type.bitWidth < 32 ? "integer" : type.bitWidth === 32 ? "u32" : "u64";
    case Type.Float:
      return "float";
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return "text";
    case Type.Date:
      return type.unit === DateUnit.DAY ? "days" : "date in milliseconds";
    case Type.Timestamp:
      return TIME_UNITS[type.unit];
    case Type.Struct:
      return "struct";
    case Type.Dictionary: {
      const content = contentOf(type.dictionary);
      return content === "struct" ? { unsupported: "a Dictionary of Struct" } : content;
    }
    default:
      return {
        unsupported: `Arrow's ${Object.entries(Type).find(([, id]) => id === type.typeId)?.[0]} type`,
      };
  }
}
