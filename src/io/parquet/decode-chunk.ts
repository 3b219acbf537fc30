import { gatherInts } from "../../columns/gather.js";
import type { Decompress } from "../binary/codecs/decompressor.js";
import { Damage, expectIntact } from "../binary/damage.js";
import type { Decoding } from "../binary/decoding.js";
import { valuesIn } from "../binary/numbers.js";
import type { ParquetColumn } from "./columns.js";
import { decodeFixed, decodeTexts, widthOf } from "./encodings.js";
import type { Levels } from "./levels.js";
import { countEntries, type Page, pagesOf } from "./pages.js";
import { decodeRuns } from "./run-lengths.js";

/** One column of one row group. */
export interface Chunk {
  /** Outside lists, there is one entry for each row. */
  readonly entries: number;
  readonly levels: Levels;
  /** A slot of fixed width for each entry, null or not. For a BYTE_ARRAY it is a 32-bit index into `texts`. */
  readonly slots: Uint8Array;
  /** Text itself, or the digits of decimals. */
  readonly texts: readonly string[];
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
  const definitions = level === 0 ? undefined : new Int32Array(entries);
  const repetitions = repetition === 0 ? undefined : new Int32Array(entries);
  const slots = new Uint8Array(entries * width);
  const texts: string[] = [];
  let dictionary: Uint8Array = new Uint8Array();
  let filled = 0;

  function ownValues(page: Page, count: number): Uint8Array {
    if (element.type !== "BYTE_ARRAY") return decodeFixed(page, count, element);
    const decoded = decodeTexts(page, count, content, decoding);
    const codes = new Int32Array(count);
    for (let i = 0; i < count; i++) codes[i] = texts.push(decoded[i]) - 1;
    return new Uint8Array(codes.buffer);
  }

  for (const page of pagesOf(bytes, column, decompress)) {
    if (page.isDictionary) {
      if (width > 0) dictionary = ownValues({ ...page, encoding: "PLAIN" }, page.count);
      continue;
    }
    expectIntact(page.count >= 0 && filled + page.count <= entries, "a column is longer than its row group");
    const pageLevels = definitions?.subarray(filled, filled + page.count);
    if (repetitions)
      decodeRuns(page.repetitions, bitsOf(repetition), repetitions.subarray(filled, filled + page.count));
    const pageSlots = slots.subarray(filled * width, (filled += page.count) * width);
    if (pageLevels) decodeRuns(page.definitions, bitsOf(level), pageLevels);
    const present = pageLevels ? countPresent(pageLevels, level) : page.count;
    if (present === 0 || width === 0) continue;
    const indexes = page.encoding?.endsWith("DICTIONARY") ? new Int32Array(present) : undefined;
    if (indexes) decodeRuns(page.values.subarray(1), page.values[0], indexes);
    const source = indexes ? dictionary : ownValues(page, present);
    if (!indexes && present === page.count) pageSlots.set(source);
    else
      gather(
        source,
        present === page.count ? indexes! : spread(indexes, pageLevels!, level),
        width,
        pageSlots,
      );
  }
  expectIntact(filled === entries, "a column is shorter than its row group");
  return { entries, levels: { definitions, repetitions }, slots, texts };
}

function bitsOf(level: number): number {
  return 32 - Math.clz32(level);
}

function countPresent(levels: Int32Array, level: number): number {
  let present = 0;
  for (let row = 0; row < levels.length; row++) {
    if (levels[row] === level) present++;
    else expectIntact(levels[row] < level, "a level is too high");
  }
  return present;
}

/** For each row, the index of its value: the next of `indexes`, or simply the next. A null row takes the first. */
function spread(indexes: Int32Array | undefined, levels: Int32Array, level: number): Int32Array {
  const byRow = new Int32Array(levels.length);
  for (let row = 0, next = 0; row < levels.length; row++) {
    if (levels[row] === level) byRow[row] = indexes ? indexes[next++] : next++;
  }
  return byRow;
}

function gather(source: Uint8Array, indexes: Int32Array, width: number, target: Uint8Array): void {
  const entries = source.length / width;
  for (let i = 0; i < indexes.length; i++) {
    if (indexes[i] >>> 0 >= entries) throw new Damage("an index lies outside its dictionary");
  }
  if (width === 4 || width === 8) {
    const [from, to] = [source, target].map((bytes) => valuesIn(bytes, Int32Array, bytes.length / 4));
    return width === 4 ? void gatherInts(from, indexes, to) : gatherPairs(from, indexes, to);
  }
  for (let i = 0, at = 0; i < indexes.length; i++) {
    for (let byte = 0; byte < width; byte++) target[at++] = source[indexes[i] * width + byte];
  }
}

function gatherPairs(words: Int32Array, indexes: Int32Array, target: Int32Array): void {
  for (let i = 0; i < indexes.length; i++) {
    target[2 * i] = words[2 * indexes[i]];
    target[2 * i + 1] = words[2 * indexes[i] + 1];
  }
}
