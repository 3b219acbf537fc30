import { gatherTexts, type Utf8Texts } from "./utf8-texts.js";

// Decoding many texts as one string, and slicing that, is several times quicker than decoding each.

/** A slice keeps its whole string alive, so a string has about this many bytes. */
const RUN_BYTES = 1 << 15;

let decoder: InstanceType<typeof TextDecoder> | undefined;

/** The offsets may be any stretch of those of `bytes`. */
export function decodeTexts({ bytes, offsets }: Utf8Texts): string[] {
  // A byte-order mark at the start of a text is part of the text.
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  const texts = new Array<string>(offsets.length - 1);
  for (let first = 0, end = 0; first < texts.length; first = end) {
    const start = offsets[first];
    while (end < texts.length && offsets[end] - start < RUN_BYTES) end++;
    const run = decoder.decode(bytes.subarray(start, offsets[end]));
    const isAscii = run.length === offsets[end] - start;
    for (let code = first, at = 0; code < end; code++) {
      const length = isAscii
        ? offsets[code + 1] - offsets[code]
        : unitsIn(bytes, offsets[code], offsets[code + 1]);
      texts[code] = run.slice(at, (at += length));
    }
  }
  return texts;
}

/** Each byte that starts a character is one UTF-16 unit, or two if it starts four bytes. */
function unitsIn(bytes: Uint8Array, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) units += +((bytes[at] & 0xc0) !== 0x80) + +(bytes[at] >= 0xf0);
  return units;
}

const ROWS_AHEAD = 64;

/** Reads a row's text. While rows are asked for in order, it decodes the next several together. */
export function textReader(texts: Utf8Texts, codes: Int32Array): (row: number) => string {
  let first = 0;
  let decoded: string[] = [];
  return (row) => {
    if (row < first || row >= first + decoded.length) {
      const isInOrder = decoded.length > 0 && row > first && row < first + decoded.length + ROWS_AHEAD / 8;
      decoded = decodeTexts(gatherTexts(texts, codes.subarray(row, row + (isInOrder ? ROWS_AHEAD : 1))));
      first = row;
    }
    return decoded[row - first];
  };
}
