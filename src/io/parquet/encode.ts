import type { SchemaElement } from "hyparquet-writer";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeColumn } from "hyparquet-writer/src/column.js";
import { ParquetWriter } from "hyparquet-writer/src/parquet-writer.js";
import type { Column, StructColumn } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import type { Table } from "../../columns/table.js";
import { concatTables } from "../../columns/table-rows.js";
import type { Utf8Texts } from "../../columns/utf8-texts.js";
import type { Fields } from "../../core/dtype.js";
import type { Scalar } from "../../core/scalar.js";
import { encodeArrow } from "../arrow/encode.js";
import { viewOf } from "../binary/damage.js";
import { checkWritable } from "../binary/writable.js";
import type { Encoder } from "../write-frame.js";
import { type Entries, entriesOfRows, intoItems, pastNulls } from "./entries.js";
import { ARROW_SCHEMA_KEY } from "./keys.js";
import { type Node, nodeOf, REPEATED } from "./layouts.js";

type ColumnChunk = ReturnType<typeof writeColumn>["chunk"];

const PAGE_BYTES = 1 << 20;

/** @param whole all the rows, if they are at hand, which may show that decimals fit a narrower type */
export function parquetEncoder(
  fields: Fields,
  codec: "SNAPPY" | "UNCOMPRESSED",
  groupRows: number,
  whole: Table | undefined,
): Encoder<Uint8Array> {
  checkWritable(whole ?? concatTables(fields, []));
  const nodes = Array.from(fields, ([name, dtype]) => nodeOf(name, dtype, whole?.columns.get(name)));
  const root = { name: "schema", num_children: nodes.length };
  const writer = new ByteWriter();
  const schema = [root, ...nodes.flatMap(flattened)];
  const file = new ParquetWriter({ writer, schema, codec, createdBy: "typeframe" });
  if (nodes.some((node) => node.needsDeclaring)) {
    file.kvMetadata = [{ key: ARROW_SCHEMA_KEY, value: arrowSchemaOf(nodes) }];
  }

  /** The writer goes on counting from the start of the file, though its buffer starts again. */
  function written(): Uint8Array {
    const bytes = writer.getBytes().slice();
    writer.index = 0;
    return bytes;
  }
  return {
    rows: groupRows,
    *add(table) {
      if (table !== whole) checkWritable(table, Number(file.num_rows));
      // The library's own way in takes structs as row objects, so columns go to its column writer instead.
      for (let start = 0; start < table.height; start += groupRows) {
        const height = Math.min(groupRows, table.height - start);
        const rows = entriesOfRows(start, height);
        const columns = nodes.flatMap((node) =>
          writeChunks(file, node, table.columns.get(node.element.name)!, rows, [root]),
        );
        const size = columns.reduce((sum, chunk) => sum + chunk.meta_data!.total_uncompressed_size, 0n);
        file.row_groups.push({ columns, num_rows: BigInt(height), total_byte_size: size });
        file.num_rows += BigInt(height);
        yield written();
      }
    },
    *end() {
      void file.finish();
      yield written();
    },
  };
}

function flattened({ element, children }: Node): SchemaElement[] {
  return [element, ...(element.converted_type === "LIST" ? [REPEATED] : []), ...children.flatMap(flattened)];
}

/** The first message of an Arrow stream of no rows, which follows a marker and its length, in base 64. */
function arrowSchemaOf(nodes: readonly Node[]): string {
  const fields = new Map(nodes.map(({ element, declared }) => [element.name, declared]));
  const stream = encodeArrow(concatTables(fields, []), "stream");
  const message = stream.subarray(0, 8 + viewOf(stream).getInt32(4, true));
  return btoa(Array.from(message, (byte) => String.fromCharCode(byte)).join(""));
}

function writeChunks(
  file: ParquetWriter,
  node: Node,
  column: Column,
  outer: Entries,
  above: SchemaElement[],
): ColumnChunk[] {
  const { element, children } = node;
  const path = [...above, element];
  const entries = element.repetition_type === "OPTIONAL" ? pastNulls(outer, column.validity) : outer;
  if (column.storage === "list") {
    return writeChunks(file, children[0], column.items, intoItems(entries, column.offsets), [
      ...path,
      REPEATED,
    ]);
  }
  if (children.length === 0) return [writeChunk(file, valuesOf(node, column, entries.rows), entries, path)];
  return children.flatMap((child) =>
    writeChunks(file, child, (column as StructColumn).fields.get(child.element.name)!, entries, path),
  );
}

function writeChunk(
  file: ParquetWriter,
  values: Value[],
  { definitions, repetitions, level, repetition }: Entries,
  path: SchemaElement[],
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
      definitionLevels: level === 0 ? [] : Array.from(definitions),
      repetitionLevels: repetition === 0 ? [] : Array.from(repetitions),
      maxDefinitionLevel: level,
    },
  }).chunk;
}

/** The library takes text as a string or as its bytes. */
type Value = Scalar | Uint8Array;

function valuesOf({ stored }: Node, column: Column, rows: Int32Array): Value[] {
  const encoded = column.storage === "text" ? column.encoded : null;
  const read = scalarReader(column);
  const values = new Array<Value>(rows.length);
  for (let i = 0; i < values.length; i++) {
    const row = rows[i];
    values[i] =
      row < 0 ? null : encoded === null ? stored(read(row)) : bytesOfText(encoded.texts, encoded.codes[row]);
  }
  return values;
}

function bytesOfText({ bytes, offsets }: Utf8Texts, code: number): Uint8Array {
  return bytes.subarray(offsets[code], offsets[code + 1]);
}
