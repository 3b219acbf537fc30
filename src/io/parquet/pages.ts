import type { Encoding, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import type { Decompress } from "../binary/codecs/decompressor.js";
import { crc32 } from "../binary/crc32.js";
import { bytesAt, expectIntact, viewOf } from "../binary/damage.js";
import { checkThrift } from "./thrift.js";

/** A page with its compression and the differences between versions taken off. */
export interface Page {
  readonly isDictionary: boolean;
  /** Entries of a dictionary, or rows, null or not. */
  readonly count: number;
  readonly encoding: Encoding;
  /** The definition levels, as runs. */
  readonly levels: Uint8Array;
  readonly values: Uint8Array;
}

/** The pages of a column chunk that is not repeated. */
export function* pagesOf(chunk: Uint8Array, hasLevels: boolean, decompress: Decompress): Generator<Page> {
  const reader = { view: viewOf(chunk), offset: 0 };
  while (reader.offset < chunk.length) {
    checkThrift(reader);
    const header = parquetHeader(reader);
    const stored = bytesAt(chunk, reader.offset, header.compressed_page_size);
    reader.offset += stored.length;
    expectIntact(
      header.crc === undefined || header.crc === crc32(stored),
      "a page's checksum does not match",
    );
    if (header.type === "INDEX_PAGE") continue;
    yield header.type === "DATA_PAGE_V2"
      ? newerPage(header, stored, decompress)
      : olderPage(header, stored, hasLevels, decompress);
  }
}

/** A dictionary, or a data page of version 1, whose levels are compressed with its values. */
function olderPage(header: PageHeader, stored: Uint8Array, hasLevels: boolean, decompress: Decompress): Page {
  const isDictionary = header.type === "DICTIONARY_PAGE";
  const { num_values: count, encoding } = isDictionary
    ? header.dictionary_page_header!
    : header.data_page_header!;
  const bytes = decompress(stored, header.uncompressed_page_size);
  if (isDictionary || !hasLevels)
    return { isDictionary, count, encoding, levels: new Uint8Array(), values: bytes };
  expectIntact(
    header.data_page_header!.definition_level_encoding === "RLE",
    "its levels are in an obsolete encoding",
  );
  const levels = lengthPrefixed(bytes);
  return { isDictionary, count, encoding, levels, values: bytes.subarray(4 + levels.length) };
}

function newerPage(header: PageHeader, stored: Uint8Array, decompress: Decompress): Page {
  const { num_values: count, encoding, ...page } = header.data_page_header_v2!;
  const levels = bytesAt(stored, page.repetition_levels_byte_length, page.definition_levels_byte_length);
  const start = page.repetition_levels_byte_length + levels.length;
  const rest = stored.subarray(start);
  const values = page.is_compressed ? decompress(rest, header.uncompressed_page_size - start) : rest;
  return { isDictionary: false, count, encoding, levels, values };
}

export function lengthPrefixed(bytes: Uint8Array): Uint8Array {
  return bytesAt(bytes, 4, viewOf(bytes).getUint32(0, true));
}
