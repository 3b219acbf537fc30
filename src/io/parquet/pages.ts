import type { Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import type { Decompress } from "../binary/codecs/decompressor.js";
import { crc32 } from "../binary/crc32.js";
import { bytesAt, expectIntact, viewOf } from "../binary/damage.js";
import type { ParquetColumn } from "./columns.js";
import { checkThrift } from "./thrift.js";

/** A page with its compression and the differences between versions taken off. */
export interface Page {
  readonly isDictionary: boolean;
  /** Entries of a dictionary, or of the column, null or not. */
  readonly count: number;
  readonly encoding: Encoding;
  /** Both kinds of level, as runs. */
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  readonly values: Uint8Array;
}

export function* pagesOf(chunk: Uint8Array, column: ParquetColumn, decompress: Decompress): Generator<Page> {
  for (const [header, stored] of storedPages(chunk)) {
    expectIntact(
      header.crc === undefined || header.crc === crc32(stored),
      "a page's checksum does not match",
    );
    if (header.type === "INDEX_PAGE") continue;
    yield header.type === "DATA_PAGE_V2"
      ? newerPage(header, stored, decompress)
      : olderPage(header, stored, column, decompress);
  }
}

/** How many entries the headers of a chunk's pages claim. */
export function countEntries(chunk: Uint8Array): number {
  let count = 0;
  for (const [header] of storedPages(chunk)) {
    count += (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
  }
  return count;
}

function* storedPages(chunk: Uint8Array): Generator<[PageHeader, Uint8Array]> {
  const reader = { view: viewOf(chunk), offset: 0 };
  while (reader.offset < chunk.length) {
    checkThrift(reader);
    const header = parquetHeader(reader);
    const stored = bytesAt(chunk, reader.offset, header.compressed_page_size);
    reader.offset += stored.length;
    yield [header, stored];
  }
}

/** A dictionary, or a data page of version 1, whose levels are compressed with its values. */
function olderPage(
  header: PageHeader,
  stored: Uint8Array,
  column: ParquetColumn,
  decompress: Decompress,
): Page {
  const isDictionary = header.type === "DICTIONARY_PAGE";
  const { num_values: count, encoding } = isDictionary
    ? header.dictionary_page_header!
    : header.data_page_header!;
  let values = decompress(stored, header.uncompressed_page_size);
  function takeLevels(highest: number, kind: "repetition" | "definition"): Uint8Array {
    if (isDictionary || highest === 0) return new Uint8Array();
    const isRuns = header.data_page_header![`${kind}_level_encoding`] === "RLE";
    expectIntact(isRuns, "its levels are in an obsolete encoding");
    const runs = lengthPrefixed(values);
    values = values.subarray(4 + runs.length);
    return runs;
  }
  const repetitions = takeLevels(column.repetition, "repetition");
  const definitions = takeLevels(column.level, "definition");
  return { isDictionary, count, encoding, repetitions, definitions, values };
}

function newerPage(header: PageHeader, stored: Uint8Array, decompress: Decompress): Page {
  const { num_values: count, encoding, ...page } = header.data_page_header_v2!;
  const repetitions = bytesAt(stored, 0, page.repetition_levels_byte_length);
  const definitions = bytesAt(stored, repetitions.length, page.definition_levels_byte_length);
  const start = repetitions.length + definitions.length;
  const rest = stored.subarray(start);
  const values = page.is_compressed ? decompress(rest, header.uncompressed_page_size - start) : rest;
  return { isDictionary: false, count, encoding, repetitions, definitions, values };
}

export function lengthPrefixed(bytes: Uint8Array): Uint8Array {
  return bytesAt(bytes, 4, viewOf(bytes).getUint32(0, true));
}
