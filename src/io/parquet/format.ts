import type { RowGroup } from "hyparquet";
import { type Column, structColumn } from "../../columns/column.js";
import { structOf } from "../../core/dtype.js";
import { decompressor } from "../binary/codecs/decompressor.js";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import type { ColumnarFile, Part } from "../binary/file-column.js";
import { columnOfChunk, validityAt } from "./chunk-column.js";
import { type ParquetColumn, readColumns } from "./columns.js";
import { type Chunk, decodeChunk } from "./decode-chunk.js";
import { readFooter } from "./footer.js";

export async function openParquet(decoding: Decoding): Promise<ColumnarFile<ParquetColumn>> {
  const footer = await readFooter(decoding);
  async function* parts(wanted: readonly ParquetColumn[]): AsyncGenerator<Part> {
    for (const group of footer.row_groups) {
      const height = Number(group.num_rows);
      decoding.checkHeight(height);
      if (height === 0) continue;
      const columns: Column[] = [];
      for (const column of wanted) columns.push((await readColumn(column, group, decoding)).column);
      yield { height, columns };
    }
  }
  return { columns: decoding.attempt(undefined, () => readColumns(footer, decoding)), parts };
}

/** A column, and the levels from which the structs around it learn where they are null. */
async function readColumn(
  source: ParquetColumn,
  group: RowGroup,
  decoding: Decoding,
): Promise<{ column: Column; levels: Int32Array | undefined }> {
  const height = Number(group.num_rows);
  if (source.content.kind !== "struct") {
    const chunk = await readChunk(source, group, decoding);
    return {
      column: decoding.attempt(source.path, () => columnOfChunk(source, chunk, height, decoding)),
      levels: chunk.levels,
    };
  }
  const fields = new Map<string, Column>();
  let levels: Int32Array | undefined;
  for (const field of source.fields) {
    const read = await readColumn(field, group, decoding);
    fields.set(field.name, read.column);
    levels = read.levels;
  }
  if (fields.size === 0) {
    ({ levels } = await readChunk({ ...source.witness!, content: { kind: "nothing" } }, group, decoding));
  }
  return { column: structColumn(structOf({}), fields, validityAt(levels, source.level), height), levels };
}

async function readChunk(source: ParquetColumn, group: RowGroup, decoding: Decoding): Promise<Chunk> {
  const { start, length, codec } = decoding.attempt(source.path, () => locate(source, group, decoding));
  const decompress = await decompressor(codec, decoding);
  const bytes = await decoding.read(start, length);
  return decoding.attempt(source.path, () =>
    decodeChunk(source, bytes, Number(group.num_rows), decompress, decoding),
  );
}

function locate(
  { chunk, element }: ParquetColumn,
  group: RowGroup,
  decoding: Decoding,
): { start: number; length: number; codec: string } {
  const { meta_data: stored, file_path: elsewhere, crypto_metadata: key } = group.columns[chunk];
  if (elsewhere) throw decoding.refusal("its values are in another file");
  if (key !== undefined) throw decoding.refusal("encrypted columns are not supported");
  const fits = stored !== undefined && stored.type === element.type && stored.num_values === group.num_rows;
  expectIntact(fits && stored.codec !== undefined, "a column does not match its row group");
  // Writers differ on which offset is the first page's, and give 0 for a page that there is not.
  const offsets = [stored.dictionary_page_offset, stored.data_page_offset].map(Number).filter((at) => at > 0);
  return { start: Math.min(...offsets), length: Number(stored.total_compressed_size), codec: stored.codec };
}
