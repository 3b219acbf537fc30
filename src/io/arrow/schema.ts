import { isZone } from "../../core/zone.js";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import type { TimeUnit } from "../binary/file-column.js";
import { decodeUtf8, utf8OrMark } from "../binary/utf8.js";
import type { FlatTable } from "./flat-table.js";
import { ZONE_KEY } from "./zone-mark.js";

// Types in the order of their numbers, and the numbers of fields, as in Schema.fbs of the Arrow format.
// flechette's reader of schemas is not used: it trusts every offset, and refuses a whole file for one Int128.

// prettier-ignore
const TYPE_NAMES = [
  undefined, "Null", "Int", "Float", "Binary", "Utf8", "Bool", "Decimal", "Date", "Time", "Timestamp",
  "Interval", "List", "Struct", "Union", "FixedSizeBinary", "FixedSizeList", "Map", "Duration", "LargeBinary",
  "LargeUtf8", "LargeList", "RunEndEncoded", "BinaryView", "Utf8View", "ListView", "LargeListView",
] as const;
const TIME_UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"] as const;
const INTERVAL_LAYOUTS = ["YearMonth", "DayTime", "MonthDayNano"] as const;
const SCHEMA = { endianness: 0, fields: 1 };
const FIELD = { name: 0, nullable: 1, kind: 2, type: 3, dictionary: 4, children: 5, metadata: 6 };
const DICTIONARY = { id: 0, indexes: 1 };
const ENTRY = { key: 0, value: 1 };

export interface IntType {
  readonly name: "Int";
  readonly bitWidth: number;
  readonly signed: boolean;
}

type TypeWithParameters =
  | IntType
  | { readonly name: "Float" | "Date"; readonly bitWidth: number }
  | { readonly name: "Decimal"; readonly bitWidth: number; readonly scale: number }
  | { readonly name: "Timestamp"; readonly unit: TimeUnit; readonly zone: string | undefined }
  | { readonly name: "Duration" | "Time"; readonly unit: TimeUnit; readonly bitWidth: number }
  | { readonly name: "Interval"; readonly layout: (typeof INTERVAL_LAYOUTS)[number] }
  | { readonly name: "FixedSizeList"; readonly size: number }
  | { readonly name: "FixedSizeBinary"; readonly byteWidth: number }
  | { readonly name: "Union"; readonly isDense: boolean }
  /** From a later version of the format. */
  | { readonly name: "Unknown"; readonly number: number };

type PlainName = Exclude<(typeof TYPE_NAMES)[number], TypeWithParameters["name"] | undefined>;

export type ArrowType = TypeWithParameters | { readonly name: PlainName };

export interface ArrowField {
  readonly name: string;
  readonly nullable: boolean;
  /** For a dictionary, the type of its entries. For an extension type, that of its storage. */
  readonly type: ArrowType;
  readonly children: readonly ArrowField[];
  readonly dictionary: { readonly id: number; readonly indexes: IntType } | undefined;
  /** The name of an extension type, such as `pandas.period`. */
  readonly extension: string | undefined;
}

export function isBigEndian(schema: FlatTable): boolean {
  return schema.byte(SCHEMA.endianness) !== 0;
}

export function fieldsOf(schema: FlatTable, decoding: Pick<Decoding, "checkLimit">): ArrowField[] {
  let count = 0;
  function fieldOf(field: FlatTable, depth: number): ArrowField {
    decoding.checkLimit("maxDepth", depth);
    decoding.checkLimit("maxColumns", ++count);
    return {
      name: decodeUtf8(field.bytes(FIELD.name)),
      nullable: field.byte(FIELD.nullable) !== 0,
      type: typeOf(field),
      children: field.tables(FIELD.children).map((child) => fieldOf(child, depth + 1)),
      dictionary: dictionaryOf(field.table(FIELD.dictionary)),
      extension: metadataOf(field, "ARROW:extension:name"),
    };
  }
  return schema.tables(SCHEMA.fields).map((field) => fieldOf(field, 0));
}

/** A type's parameters are the fields of its table, in order. One that is left out has the format's default. */
function typeOf(field: FlatTable): ArrowType {
  const number = field.byte(FIELD.kind);
  if (number >= TYPE_NAMES.length) return { name: "Unknown", number };
  const [name, type] = [TYPE_NAMES[number], field.table(FIELD.type)];
  expectIntact(name !== undefined, "a column has no type");
  const byte = (index: number, usual = 0): number => type?.byte(index, usual) ?? usual;
  const int = (index: number, usual = 0): number => type?.int(index, usual) ?? usual;
  if (name === "Int") return intTypeOf(type!);
  if (name === "Float") return { name, bitWidth: chosen([16, 32, 64], byte(0)) };
  if (name === "Date") return { name, bitWidth: chosen([32, 64], byte(0, 1)) };
  if (name === "Decimal") return { name, scale: int(1), bitWidth: int(2, 128) };
  if (name === "Timestamp") return { name, unit: chosen(TIME_UNITS, byte(0)), zone: markedZone(field, type) };
  if (name === "Duration") return { name, unit: chosen(TIME_UNITS, byte(0, 1)), bitWidth: 64 };
  if (name === "Time") return { name, unit: chosen(TIME_UNITS, byte(0, 1)), bitWidth: int(1, 32) };
  if (name === "Interval") return { name, layout: chosen(INTERVAL_LAYOUTS, byte(0)) };
  if (name === "FixedSizeList") return { name, size: int(0) };
  if (name === "FixedSizeBinary") return { name, byteWidth: int(0) };
  if (name === "Union") return { name, isDense: chosen([false, true], byte(0)) };
  return { name };
}

function chosen<Choice>(choices: readonly Choice[], index: number): Choice {
  expectIntact(index < choices.length, "a column's type is not valid");
  return choices[index];
}

function intTypeOf(type: FlatTable): IntType {
  return { name: "Int", bitWidth: type.int(0), signed: type.byte(1) !== 0 };
}

function dictionaryOf(encoding: FlatTable | undefined): ArrowField["dictionary"] {
  if (encoding === undefined) return undefined;
  const indexes = encoding.table(DICTIONARY.indexes);
  return {
    id: encoding.long(DICTIONARY.id),
    indexes: indexes ? intTypeOf(indexes) : { name: "Int", bitWidth: 32, signed: true },
  };
}

/** A tool that converts a column to another zone may keep its metadata, so the mark must agree with the type. */
function markedZone(field: FlatTable, timestamp: FlatTable | undefined): string | undefined {
  const zone = metadataOf(field, ZONE_KEY);
  if (zone === undefined || timestamp === undefined) return undefined;
  return utf8OrMark(timestamp.bytes(1)).toLowerCase() === zone.toLowerCase() && isZone(zone)
    ? zone
    : undefined;
}

function metadataOf(field: FlatTable, key: string): string | undefined {
  const entries = field.tables(FIELD.metadata);
  const entry = entries.find((one) => utf8OrMark(one.bytes(ENTRY.key)) === key);
  return entry && decodeUtf8(entry.bytes(ENTRY.value));
}
