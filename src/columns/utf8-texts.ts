import { resultArray } from "./allocate.js";

/** Texts as valid UTF-8, end to end. They take a third of the memory of strings, and none of the collector's time. */
export interface Utf8Texts {
  readonly bytes: Uint8Array;
  /** Each text runs from its offset up to the next. There is at least one text, and the first starts at 0. */
  readonly offsets: Int32Array;
}

/** Offsets are 32 bits. */
export const MOST_TEXT_BYTES = 2 ** 31 - 1;

export const countOf = ({ offsets }: Utf8Texts): number => offsets.length - 1;

/** Above this many bytes, a call into the engine copies faster than a loop does. */
const SHORT_TEXT = 96;

export function viewOfBytes(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Copies one text, four bytes at a time. The last word overlaps the one before it. */
export function copyText(from: DataView, start: number, length: number, to: DataView, at: number): void {
  if (length < 4) {
    for (let i = 0; i < length; i++) to.setUint8(at + i, from.getUint8(start + i));
  } else if (length <= SHORT_TEXT) {
    const last = length - 4;
    for (let i = 0; i < last; i += 4) to.setInt32(at + i, from.getInt32(start + i, true), true);
    to.setInt32(at + last, from.getInt32(start + last, true), true);
  } else {
    new Uint8Array(to.buffer, to.byteOffset + at).set(
      new Uint8Array(from.buffer, from.byteOffset + start, length),
    );
  }
}

/** How many bytes the texts with these codes have. A code below 0 stands for no text. */
export function sizeOfTexts({ offsets }: Utf8Texts, codes: Int32Array): number {
  let size = 0;
  for (let i = 0; i < codes.length; i++) if (codes[i] >= 0) size += offsets[codes[i] + 1] - offsets[codes[i]];
  return size;
}

/** The texts with these codes, which must not come to more than `MOST_TEXT_BYTES`. */
export function gatherTexts(texts: Utf8Texts, codes: Int32Array): Utf8Texts {
  const bytes = resultArray(Uint8Array, sizeOfTexts(texts, codes));
  const offsets = new Int32Array(codes.length + 1);
  const [from, to, starts] = [viewOfBytes(texts.bytes), viewOfBytes(bytes), texts.offsets];
  for (let i = 0, at = 0; i < codes.length; i++) {
    const length = codes[i] < 0 ? 0 : starts[codes[i] + 1] - starts[codes[i]];
    if (length > 0) copyText(from, starts[codes[i]], length, to, at);
    offsets[i + 1] = at += length;
  }
  return { bytes, offsets };
}

/** Gives undefined if they are too long to be one. */
export function joinTexts(parts: readonly Utf8Texts[]): Utf8Texts | undefined {
  const size = parts.reduce((sum, { bytes }) => sum + bytes.length, 0);
  if (size > MOST_TEXT_BYTES) return undefined;
  const bytes = resultArray(Uint8Array, size);
  const offsets = new Int32Array(parts.reduce((sum, part) => sum + countOf(part), 1));
  let count = 0;
  for (const part of parts) {
    const [start, own] = [offsets[count], part.offsets];
    bytes.set(part.bytes, start);
    for (let i = 1; i < own.length; i++) offsets[++count] = start + own[i];
  }
  return { bytes, offsets };
}

/** Gives undefined if any has half of a surrogate pair, or if they may be too long. */
export function encodeTexts(texts: readonly string[]): Utf8Texts | undefined {
  const most = 3 * texts.reduce((sum, { length }) => sum + length, 0);
  if (most > MOST_TEXT_BYTES || texts.some((text) => /\p{Surrogate}/u.test(text))) return undefined;
  const [bytes, offsets, encoder] = [
    new Uint8Array(most),
    new Int32Array(texts.length + 1),
    new TextEncoder(),
  ];
  texts.forEach(
    (text, i) => (offsets[i + 1] = offsets[i] + encoder.encodeInto(text, bytes.subarray(offsets[i])).written),
  );
  return { bytes: bytes.subarray(0, offsets[texts.length]), offsets };
}
