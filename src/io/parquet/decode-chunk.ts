import { scratchInts } from "../../columns/scratch.js";
import type { Utf8Texts } from "../../columns/utf8-texts.js";
import type { Decompress } from "../binary/codecs/decompressor.js";
import { expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { TextBuilder } from "../binary/text-builder.js";
import { joinBytes } from "../source/bytes.js";
import type { ParquetColumn } from "./columns.js";
import { addByteArrays, decodeFixed, widthOf } from "./encodings.js";
import type { Levels } from "./levels.js";
import { countEntries, type Page, pagesOf } from "./pages.js";
import { decodeRuns, isOneRunOf } from "./run-lengths.js";

/**
 * One column of one row group. Its values stay as the file has them, each of a dictionary once, so that they are
 * converted before they are repeated.
 */
export interface Chunk {
  /** Outside lists, there is one entry for each row. */
  readonly entries: number;
  readonly levels: Levels;
  /** Those of the dictionary and then those of pages that hold their own: of a fixed width, or byte arrays. */
  readonly values: Uint8Array | Utf8Texts;
  readonly count: number;
  /** The position of each entry's value, and any position for a null. Without them the entries are the values. They are scratch memory. */
  readonly codes: Int32Array | undefined;
}

export function decodeChunk(
  column: ParquetColumn,
  bytes: Uint8Array,
  entries: number,
  decompress: Decompress,
  decoding: Decoding,
): Chunk {
  const { element, level, repetition, content } = column;
  const width = content.kind === "nothing" ? 0 : widthOf(element);
  if (element.type === "FIXED_LEN_BYTE_ARRAY") decoding.checkLimit("maxFieldBytes", width);
  // Only the footer gives the number of entries in lists, so the pages must bear it out before memory is taken.
  if (repetition > 0) expectIntact(countEntries(bytes) === entries, "a column does not match its row group");
  decoding.expand("values", entries * (Math.max(width, 4) + (repetition === 0 ? 0 : 8)));
  const repetitions = repetition === 0 ? undefined : new Int32Array(entries);
  // Most columns that may have nulls have none, so levels and codes are made only when a page needs them.
  let definitions = repetition === 0 ? undefined : new Int32Array(entries);
  let codes: Int32Array | undefined;
  const arrays = element.type === "BYTE_ARRAY" ? new TextBuilder(decoding) : undefined;
  const fixed: Uint8Array[] = [];
  let dictionary = { start: 0, size: 0 };
  let [filled, count] = [0, 0];

  function addValues(page: Page, more: number): void {
    if (arrays) addByteArrays(page, more, arrays, decoding);
    else fixed.push(decodeFixed(page, more, element));
    count += more;
  }

  for (const page of pagesOf(bytes, column, decompress)) {
    if (page.isDictionary) {
      if (width === 0) continue;
      codes ??= countingUp(scratchInts(entries), 0, filled);
      dictionary = { start: count, size: page.count };
      addValues({ ...page, encoding: "PLAIN" }, page.count);
      continue;
    }
    expectIntact(page.count >= 0 && filled + page.count <= entries, "a column is longer than its row group");
    const [start, end] = [filled, (filled += page.count)];
    if (repetitions) decodeRuns(page.repetitions, bitsOf(repetition), repetitions.subarray(start, end));
    if (level > 0 && !isOneRunOf(level, page.definitions, bitsOf(level), page.count)) {
      definitions ??= new Int32Array(entries).fill(level, 0, start);
    }
    const levels = definitions?.subarray(start, end);
    if (levels) decodeRuns(page.definitions, bitsOf(level), levels);
    const present = levels ? countPresent(levels, level) : page.count;
    if (width === 0) continue;

    const isIndexed = page.encoding?.endsWith("DICTIONARY");
    if (isIndexed || present < page.count) codes ??= countingUp(scratchInts(entries), 0, start);
    if (present === 0) {
      codes?.fill(0, start, end);
      continue;
    }
    const own = codes?.subarray(start, start + present);
    if (isIndexed) readIndexes(page.values, dictionary, own!);
    else {
      if (own) countingUp(own, count, present);
      addValues(page, present);
    }
    if (present < page.count) spread(codes!.subarray(start, end), present, levels!, level);
  }
  expectIntact(filled === entries, "a column is shorter than its row group");
  return {
    entries,
    levels: { definitions, repetitions },
    values: arrays?.finish() ?? joinBytes(fixed),
    count,
    codes,
  };
}

function bitsOf(level: number): number {
  return 32 - Math.clz32(level);
}

function countingUp(codes: Int32Array, first: number, count: number): Int32Array {
  for (let i = 0; i < count; i++) codes[i] = first + i;
  return codes;
}

function readIndexes(
  bytes: Uint8Array,
  { start, size }: { start: number; size: number },
  codes: Int32Array,
): void {
  const highest = decodeRuns(bytes.subarray(1), bytes[0], codes);
  expectIntact(highest < size, "an index lies outside its dictionary");
  if (start > 0) for (let i = 0; i < codes.length; i++) codes[i] += start;
}

function countPresent(levels: Int32Array, level: number): number {
  let [present, excess] = [0, 0];
  for (let row = 0; row < levels.length; row++) {
    present += +(levels[row] === level);
    excess |= level - levels[row];
  }
  expectIntact(excess >= 0, "a level is too high");
  return present;
}

/** Moves the first `present` codes out to the entries that have a value, from the last. A null takes the first value. */
function spread(codes: Int32Array, present: number, levels: Int32Array, level: number): void {
  for (let row = codes.length - 1, next = present; row >= 0; row--) {
    codes[row] = levels[row] === level ? codes[--next] : 0;
  }
}
