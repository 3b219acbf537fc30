import type { FileMetaData, SchemaElement } from "hyparquet";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { type Content, type FileColumn, pathOf } from "../binary/file-column.js";

export interface ParquetColumn extends FileColumn {
  readonly element: SchemaElement;
  /** A row has a value here when its definition level is at least this. */
  readonly level: number;
  /** The index of its chunk in a row group. A struct has none of its own. */
  readonly chunk: number;
  /** For a struct: a field at any depth whose levels tell where it is null, even if no field is wanted. */
  readonly witness: ParquetColumn | undefined;
}

/** Builds the tree of columns from the footer's list, which is in depth-first order. */
export function readColumns(
  { schema, row_groups: groups }: FileMetaData,
  decoding: Decoding,
): ParquetColumn[] {
  decoding.checkLimit("maxColumns", schema.length - 1);
  let next = 1;
  let chunks = 0;

  function childrenOf(
    parent: SchemaElement,
    path: string | undefined,
    level: number,
    depth: number,
  ): ParquetColumn[] {
    const children: ParquetColumn[] = [];
    while (children.length < (parent.num_children ?? 0)) children.push(nextColumn(path, level, depth));
    return children;
  }

  function nextColumn(parentPath: string | undefined, parentLevel: number, depth: number): ParquetColumn {
    decoding.checkLimit("maxDepth", depth);
    expectIntact(next < schema.length, "its schema is incomplete");
    const element = schema[next++];
    const path = pathOf(parentPath, element.name);
    const isOptional = element.repetition_type === "OPTIONAL";
    const level = parentLevel + Number(isOptional);
    const chunk = element.num_children ? -1 : chunks++;
    const children = childrenOf(element, path, level, depth + 1);
    const witness = children.flatMap((child) => (isRepeated(child.element) ? [] : witnessOf(child)))[0];
    const content = contentOf(element, witness !== undefined);
    const hasNoNulls = groups.every(
      (group) => group.columns[chunk]?.meta_data?.statistics?.null_count === 0n,
    );
    const mayHoldNull = isOptional && !(depth === 0 && hasNoNulls);
    const fields = content === "struct" ? children : [];
    return { name: element.name, path, content, mayHoldNull, fields, element, level, chunk, witness };
  }

  const columns = childrenOf(schema[0], undefined, 0, 0);
  const fits = next === schema.length && groups.every((group) => group.columns.length === chunks);
  expectIntact(fits, "its row groups do not match its schema");
  return columns;
}

function witnessOf(column: ParquetColumn): ParquetColumn | [] {
  return column.chunk === -1 ? (column.witness ?? []) : column;
}

function isRepeated(element: SchemaElement): boolean {
  return element.repetition_type === "REPEATED";
}

/** By physical type and annotation. Whatever is not listed, such as a decimal or a time of day, is refused. */
const CONTENTS = new Map<string, Content>([
  ["BOOLEAN", "bool"],
  ["FLOAT", "float"],
  ["DOUBLE", "float"],
  ["FIXED_LEN_BYTE_ARRAY(2) FLOAT16", "float"],
  ...["", " INT_8", " INT_16", " INT_32", " UINT_8", " UINT_16"].map(
    (a) => [`INT32${a}`, "integer"] as const,
  ),
  ["INT32 UINT_32", "u32"],
  ["INT32 DATE", "days"],
  ["INT64", "integer"],
  ["INT64 INT_64", "integer"],
  ["INT64 UINT_64", "u64"],
  ["INT64 TIMESTAMP_MILLIS", "milliseconds"],
  ["INT64 TIMESTAMP_MICROS", "microseconds"],
  ["INT64 TIMESTAMP_NANOS", "nanoseconds"],
  ["INT96", "julian timestamp"],
  ...["STRING", "UTF8", "ENUM", "JSON"].map((annotation) => [`BYTE_ARRAY ${annotation}`, "text"] as const),
  ["FIXED_LEN_BYTE_ARRAY(16) UUID", "text"],
]);

function contentOf(element: SchemaElement, hasWitness: boolean): Content {
  const { type, type_length: length, num_children: children } = element;
  const annotation = annotationOf(element);
  if (children && annotation === undefined && hasWitness && !isRepeated(element)) return "struct";
  if (children || isRepeated(element)) return { unsupported: `Parquet's ${annotation ?? "LIST"} type` };
  if (annotation === "NULL") return "nothing";
  const physical = type === "FIXED_LEN_BYTE_ARRAY" ? `${type}(${length})` : `${type}`;
  const content = CONTENTS.get(annotation === undefined ? physical : `${physical} ${annotation}`);
  return content ?? { unsupported: `Parquet's ${annotation ?? "binary"} type` };
}

/** The newer logical type in the words of the older converted type, which some writers give instead. */
function annotationOf({
  logical_type: logical,
  converted_type: converted,
}: SchemaElement): string | undefined {
  if (logical?.type === "INTEGER") return `${logical.isSigned ? "" : "U"}INT_${logical.bitWidth}`;
  if (logical?.type === "TIMESTAMP") return `TIMESTAMP_${logical.unit}`;
  return logical === undefined ? converted : (logical.type ?? converted ?? "unknown");
}
