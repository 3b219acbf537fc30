import type { RowGroup } from "hyparquet";
import { recycle } from "../../columns/allocate.js";
import { type Column, structColumn } from "../../columns/column.js";
import { withScratch } from "../../columns/scratch.js";
import { structOf } from "../../core/dtype.js";
import { decompressor } from "../binary/codecs/decompressor.js";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import type { Admits, ColumnarFile, Part } from "../binary/file-column.js";
import type { Extent } from "../binary/lender.js";
import { columnOfChunk } from "./chunk-column.js";
import { type ParquetColumn, readColumns } from "./columns.js";
import { decodeChunk } from "./decode-chunk.js";
import { type Footer, readFooter } from "./footer.js";
import { checkAligned, checkRows, type Levels, listsOf, outerLevels, validityAt } from "./levels.js";
import { statisticsOf } from "./statistics.js";

export async function openParquet(decoding: Decoding): Promise<ColumnarFile<ParquetColumn>> {
  const footer = await readFooter(decoding);
  async function* parts(
    wanted: readonly ParquetColumn[],
    admits?: Admits<ParquetColumn>,
    areLent = false,
  ): AsyncGenerator<Part> {
    const groups = admittedGroups(footer, decoding, admits);
    // A reader may want only the first group, but one that comes back will likely come again.
    for (let next = groups.next(), readsOn = false; !next.done; readsOn = true) {
      const { group, firstRow } = next.value;
      next = groups.next();
      const columns: Column[] = [];
      for (const [at, column] of wanted.entries()) {
        if (at + 1 < wanted.length) prefetch(wanted[at + 1], group, decoding);
        else if (readsOn && !next.done) prefetch(wanted[0], next.value.group, decoding);
        columns.push((await readColumn(column, group, decoding))[0]);
      }
      yield { height: Number(group.num_rows), firstRow, columns };
      if (areLent) columns.forEach(recycleValues);
    }
  }
  const columns = decoding.attempt(undefined, () => readColumns(footer, decoding));
  return { columns, height: Number(footer.num_rows), parts };
}

function recycleValues(column: Column): void {
  if (column.storage === "int" || column.storage === "float") recycle(column.values);
  else if (column.storage === "text" && column.encoded !== null) recycle(column.encoded.codes);
}

function* admittedGroups(
  footer: Footer,
  decoding: Decoding,
  admits: Admits<ParquetColumn> | undefined,
): Generator<{ group: RowGroup; firstRow: number }, void> {
  let firstRow = 0;
  for (const [index, group] of footer.row_groups.entries()) {
    const height = Number(group.num_rows);
    decoding.checkHeight(height);
    if (height > 0 && admits?.((column) => statisticsOf(column, index, footer)) !== false)
      yield { group, firstRow };
    firstRow += height;
  }
}

function prefetch(source: ParquetColumn, group: RowGroup, decoding: Decoding): void {
  if (source.content.kind === "struct" || source.content.kind === "list") return;
  decoding.prefetch(decoding.attempt(source.path, () => locate(source, group, decoding)));
}

/** A column with a row for each of its entries, and the levels from which the groups around it learn their shape. */
async function readColumn(
  source: ParquetColumn,
  group: RowGroup,
  decoding: Decoding,
): Promise<[Column, Levels]> {
  if (source.content.kind === "struct") return readStruct(source, group, decoding);
  if (source.content.kind === "list") {
    const [entries, levels] = await readColumn(source.fields[0], group, decoding);
    return decoding.attempt(source.path, () => listsOf(source, entries, levels));
  }
  return readChunk(source, group, decoding);
}

async function readStruct(
  source: ParquetColumn,
  group: RowGroup,
  decoding: Decoding,
): Promise<[Column, Levels]> {
  const fields = new Map<string, Column>();
  let levels: Levels | undefined;
  for (const field of source.fields) {
    const [column, own] = await readColumn(field, group, decoding);
    decoding.attempt(source.path, () => levels && checkAligned(source, levels, own));
    fields.set(field.name, column);
    levels = own;
  }
  if (levels === undefined) {
    const [, witness] = await readChunk(
      { ...source.witness!, content: { kind: "nothing" } },
      group,
      decoding,
    );
    levels = outerLevels(witness, source.repetition);
  }
  const length = levels.definitions?.length ?? Number(group.num_rows);
  return [structColumn(structOf({}), fields, validityAt(levels.definitions, source.level), length), levels];
}

async function readChunk(
  source: ParquetColumn,
  group: RowGroup,
  decoding: Decoding,
): Promise<[Column, Levels]> {
  const { codec, entries, ...extent } = decoding.attempt(source.path, () => locate(source, group, decoding));
  const decompress = await decompressor(codec, decoding);
  const bytes = await decoding.borrow(extent);
  return decoding.attempt(source.path, () =>
    withScratch(() => {
      const chunk = decodeChunk(source, bytes, entries, decompress, decoding);
      const { repetitions } = chunk.levels;
      if (repetitions) checkRows(repetitions, source, Number(group.num_rows));
      return [columnOfChunk(source, chunk), chunk.levels];
    }),
  );
}

function locate(
  { chunk, element, repetition }: ParquetColumn,
  group: RowGroup,
  decoding: Decoding,
): Extent & { codec: string; entries: number } {
  const { meta_data: stored, file_path: elsewhere, crypto_metadata: key } = group.columns[chunk];
  if (elsewhere) throw decoding.refusal("its values are in another file");
  if (key !== undefined) throw decoding.refusal("encrypted columns are not supported");
  const fits =
    stored !== undefined &&
    stored.type === element.type &&
    (repetition > 0 || stored.num_values === group.num_rows);
  expectIntact(fits && stored.codec !== undefined, "a column does not match its row group");
  // Writers differ on which offset is the first page's, and give 0 for a page that there is not.
  const offsets = [stored.dictionary_page_offset, stored.data_page_offset].map(Number).filter((at) => at > 0);
  const [length, entries] = [Number(stored.total_compressed_size), Number(stored.num_values)];
  return { start: Math.min(...offsets), length, codec: stored.codec, entries };
}
