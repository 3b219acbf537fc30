import type { SchemaElement } from "hyparquet";
import { expectIntact } from "../binary/damage.js";
import { describeDecimal } from "../binary/decimals.js";
import { type Content, type Described, unsupported } from "../binary/file-column.js";

/** By physical type and annotation. Whatever is not listed, such as BSON, is refused. */
const CONTENTS = new Map<string, Content>([
  ["BOOLEAN", { kind: "bool" }],
  ["FLOAT", { kind: "float" }],
  ["DOUBLE", { kind: "float" }],
  ["FIXED_LEN_BYTE_ARRAY(2) FLOAT16", { kind: "float" }],
  ...["", " INT_8", " INT_16", " INT_32", " UINT_8", " UINT_16"].map(
    (annotation) => [`INT32${annotation}`, { kind: "integer" }] as const,
  ),
  ["INT32 UINT_32", { kind: "u32" }],
  ["INT32 DATE", { kind: "days" }],
  ["INT64", { kind: "integer" }],
  ["INT64 INT_64", { kind: "integer" }],
  ["INT64 UINT_64", { kind: "u64" }],
  ["INT64 TIMESTAMP_MILLIS", { kind: "timestamp", unit: "milliseconds" }],
  ["INT64 TIMESTAMP_MICROS", { kind: "timestamp", unit: "microseconds" }],
  ["INT64 TIMESTAMP_NANOS", { kind: "timestamp", unit: "nanoseconds" }],
  ["INT32 TIME_MILLIS", { kind: "duration", unit: "milliseconds" }],
  ["INT64 TIME_MICROS", { kind: "duration", unit: "microseconds" }],
  ["INT64 TIME_NANOS", { kind: "duration", unit: "nanoseconds" }],
  ["FIXED_LEN_BYTE_ARRAY(12) INTERVAL", { kind: "interval", unit: "milliseconds" }],
  ["INT96", { kind: "julian timestamp" }],
  ...["STRING", "UTF8", "ENUM", "JSON"].map(
    (annotation) => [`BYTE_ARRAY ${annotation}`, { kind: "text" }] as const,
  ),
  ["FIXED_LEN_BYTE_ARRAY(16) UUID", { kind: "text" }],
]);

/** What a column that is not a list holds, by Parquet's own types. */
export function describeElement(element: SchemaElement): Described {
  const { type, type_length: length, num_children: children, logical_type: logical } = element;
  const annotation = annotationOf(element);
  if (children) {
    if (annotation === undefined) return { content: { kind: "struct" }, typeName: "a group of Parquet's" };
    return unsupported(`Parquet's ${annotation} type`);
  }
  const typeName = `Parquet's ${annotation ?? "binary"} type`;
  const isFixed = type === "FIXED_LEN_BYTE_ARRAY";
  const isBytes = type === "BYTE_ARRAY" || (isFixed && length! > 0);
  if (annotation === "NULL") return { content: { kind: "nothing" }, typeName };
  if (annotation === undefined && isBytes) return { content: { kind: "bytes" }, typeName };
  if (annotation === "DECIMAL" && (isBytes || type === "INT32" || type === "INT64")) {
    const scale = (logical?.type === "DECIMAL" ? logical.scale : element.scale) ?? 0;
    expectIntact(typeof scale === "number", "a column's type is not valid");
    return describeDecimal(scale, typeName);
  }
  const physical = isFixed ? `${type}(${length})` : `${type}`;
  const content = CONTENTS.get(annotation === undefined ? physical : `${physical} ${annotation}`);
  return content ? { content, typeName } : unsupported(typeName);
}

/** The newer logical type in the words of the older converted type, which some writers give instead. */
export function annotationOf({
  logical_type: logical,
  converted_type: converted,
}: SchemaElement): string | undefined {
  if (logical?.type === "INTEGER") return `${logical.isSigned ? "" : "U"}INT_${logical.bitWidth}`;
  if (logical?.type === "TIMESTAMP" || logical?.type === "TIME") return `${logical.type}_${logical.unit}`;
  return logical === undefined ? converted : (logical.type ?? converted ?? "unknown");
}
