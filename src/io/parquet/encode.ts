import type { SchemaElement } from "hyparquet-writer";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeColumn } from "hyparquet-writer/src/column.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import type { Column, StructColumn } from "../../columns/column.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { scalarReader } from "../../columns/read.js";
import { sliceColumn } from "../../columns/slice.js";
import type { Table } from "../../columns/table.js";
import {
  type Dtype,
  type EnumDtype,
  isNullable,
  type Kind,
  kindOf,
  type StructDtype,
} from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import type { Integer, Scalar } from "../../core/scalar.js";
import { checkWritable } from "../binary/writable.js";
import { quoteName } from "../place.js";

type ColumnChunk = ReturnType<typeof writeColumn>["chunk"];

const PAGE_BYTES = 1 << 20;

const TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } } as const;

/** How Parquet holds a dtype. */
interface Layout {
  readonly element: Partial<SchemaElement>;
  /** Turns a value that is not null into what the library writes. */
  readonly stored?: (scalar: Scalar) => Scalar;
  readonly children?: readonly Node[];
}

const asBigInt = (scalar: Scalar): bigint => BigInt(scalar as Integer);

const LAYOUTS: Readonly<Record<Kind, (dtype: Dtype, name: string) => Layout>> = {
  i64: () => ({ element: { type: "INT64" }, stored: asBigInt }),
  // The library writes the logical type of an integer in a way that DuckDB and Polars refuse.
  u32: () => ({ element: { type: "INT32", converted_type: "UINT_32" } }),
  f64: () => ({ element: { type: "DOUBLE" } }),
  str: () => ({ element: TEXT }),
  enum: (dtype) => ({ element: TEXT, stored: (position) => (dtype as EnumDtype).values[position as number] }),
  bool: () => ({ element: { type: "BOOLEAN" } }),
  date: () => ({ element: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } } }),
  datetime: () => ({
    element: {
      type: "INT64",
      converted_type: "TIMESTAMP_MICROS",
      logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" },
    },
    stored: asBigInt,
  }),
  struct(dtype, name) {
    const children = Object.entries((dtype as StructDtype).fields).map((field) => nodeOf(...field));
    if (children.length === 0) {
      throw new SchemaError(`Parquet cannot hold ${quoteName(name)}, a struct with no fields`);
    }
    return { element: { num_children: children.length }, children };
  },
};

/** A column or a struct's field, with its place in the file's schema. */
interface Node extends Required<Layout> {
  readonly element: SchemaElement;
}

/** What the structs around a column pass down: for each row, how many nullable ones are not null. */
interface Ancestry {
  readonly path: SchemaElement[];
  readonly levels: Uint8Array;
  readonly maxLevel: number;
  readonly validity: Uint8Array | null;
}

export function encodeParquet(
  table: Table,
  codec: "SNAPPY" | "UNCOMPRESSED",
  groupRows: number,
): Uint8Array<ArrayBuffer> {
  checkWritable(table);
  const nodes = Array.from(table.fields, ([name, dtype]) => nodeOf(name, dtype));
  const root = { name: "schema", num_children: nodes.length };
  const writer = new ByteWriter();
  const schema = [root, ...nodes.flatMap(flattened)];
  const file = new ParquetWriter({ writer, schema, codec, createdBy: "typeframe" });

  // The library's own way in takes structs as row objects, so columns go to its column writer instead.
  for (let start = 0; start < table.height; start += groupRows) {
    const height = Math.min(groupRows, table.height - start);
    const top = { path: [root], levels: new Uint8Array(height), maxLevel: 0, validity: null };
    const columns = nodes.flatMap((node) => {
      const column = sliceColumn(table.columns.get(node.element.name)!, start, start + height);
      return writeChunks(file, node, column, top);
    });
    const size = columns.reduce((sum, chunk) => sum + chunk.meta_data!.total_uncompressed_size, 0n);
    file.row_groups.push({ columns, num_rows: BigInt(height), total_byte_size: size });
  }
  file.num_rows = BigInt(table.height);
  void file.finish();
  return new Uint8Array(writer.getBuffer());
}

function nodeOf(name: string, dtype: Dtype): Node {
  const { element, stored = (scalar) => scalar, children = [] } = LAYOUTS[kindOf(dtype)](dtype, name);
  const repetition = isNullable(dtype) ? "OPTIONAL" : "REQUIRED";
  return { element: { name, repetition_type: repetition, ...element }, stored, children };
}

function flattened({ element, children }: Node): SchemaElement[] {
  return [element, ...children.flatMap(flattened)];
}

function writeChunks(
  file: ParquetWriter,
  { element, stored, children }: Node,
  column: Column,
  outer: Ancestry,
): ColumnChunk[] {
  const validity = bothValid(outer.validity, column.validity);
  const isOptional = element.repetition_type === "OPTIONAL";
  const levels = isOptional ? outer.levels.map((level, row) => level + (validity?.[row] ?? 1)) : outer.levels;
  const inner = {
    path: [...outer.path, element],
    levels,
    maxLevel: outer.maxLevel + Number(isOptional),
    validity,
  };
  if (children.length === 0)
    return [writeChunk(file, valuesOf(withValidity(column, validity), stored), inner)];
  const { fields } = column as StructColumn;
  return children.flatMap((child) => writeChunks(file, child, fields.get(child.element.name)!, inner));
}

function writeChunk(
  file: ParquetWriter,
  values: Scalar[],
  { path, levels, maxLevel }: Ancestry,
): ColumnChunk {
  const element = path.at(-1)!;
  // The library's dictionary takes -0 for 0.
  const hasNegativeZero = element.type === "DOUBLE" && values.some((value) => Object.is(value, -0));
  const { writer, codec } = file;
  const compressors = { SNAPPY: file.compressors.SNAPPY };
  return writeColumn({
    writer,
    column: {
      ...{ columnName: element.name, element, schemaPath: path, codec, compressors },
      ...{ stats: true, pageSize: PAGE_BYTES, columnIndex: false, offsetIndex: false },
      ...(hasNegativeZero && { encoding: "PLAIN" }),
    },
    pageData: {
      values,
      definitionLevels: maxLevel === 0 ? [] : Array.from(levels),
      repetitionLevels: [],
      maxDefinitionLevel: maxLevel,
    },
  }).chunk;
}

function valuesOf(column: Column, stored: Node["stored"]): Scalar[] {
  const read = scalarReader(column);
  const values = new Array<Scalar>(column.length);
  for (let row = 0; row < values.length; row++) {
    const scalar = read(row);
    values[row] = scalar === null ? null : stored(scalar);
  }
  return values;
}
