import { resultArray } from "../../columns/allocate.js";
import { textColumnFrom } from "../../columns/build.js";
import type { TextColumn } from "../../columns/column.js";
import { Encoded, encodedColumn } from "../../columns/encoded-text.js";
import { fillWithPositions } from "../../columns/positions.js";
import { copyText, countOf, MOST_TEXT_BYTES, type Utf8Texts, viewOfBytes } from "../../columns/utf8-texts.js";
import { bytesAt, Damage } from "./damage.js";
import type { Decoding } from "./decoding.js";
import { checkUtf8, utf8OrMark } from "./utf8.js";

/** Collects the values of a column of byte arrays, and makes no string of any. */
export class TextBuilder {
  readonly #decoding: Decoding;
  #bytes: Uint8Array = new Uint8Array();
  #view = viewOfBytes(this.#bytes);
  #offsets = new Int32Array(2);
  #count = 0;
  #longest = 0;

  constructor(decoding: Decoding) {
    this.#decoding = decoding;
  }

  /** Makes room for `count` more values, which will likely have `size` bytes between them. */
  expect(count: number, size: number): void {
    const needed = this.#count + count + 1;
    if (needed > this.#offsets.length) {
      const longer = new Int32Array(Math.max(needed, 2 * this.#count));
      longer.set(this.#offsets);
      this.#offsets = longer;
    }
    this.#reserve(Math.min(this.#offsets[this.#count] + size, MOST_TEXT_BYTES));
  }

  add(from: DataView, start: number, length: number): void {
    if (!(start >= 0 && length >= 0 && start + length <= from.byteLength)) {
      throw new Damage("a text lies outside its buffer");
    }
    if (length > this.#longest) this.#decoding.checkLimit("maxFieldBytes", (this.#longest = length));
    const at = this.#offsets[this.#count];
    if (at + length > this.#bytes.length) this.#reserve(at + length);
    copyText(from, start, length, this.#view, at);
    this.#offsets[++this.#count] = at + length;
  }

  /** The values, which need not be UTF-8. With none it gives one that is empty, for null rows to point at. */
  finish(): Utf8Texts {
    const offsets = this.#offsets.subarray(0, Math.max(this.#count, 1) + 1);
    return { bytes: this.#bytes.subarray(0, offsets[this.#count]), offsets };
  }

  #reserve(size: number): void {
    if (size <= this.#bytes.length) return;
    if (size > MOST_TEXT_BYTES)
      throw this.#decoding.refusal("a row group or a batch has more than 2 GiB of its text");
    const longer = resultArray(Uint8Array, Math.min(Math.max(size, 2 * this.#bytes.length), MOST_TEXT_BYTES));
    longer.set(this.#bytes.subarray(0, this.#offsets[this.#count]));
    [this.#bytes, this.#view] = [longer, viewOfBytes(longer)];
  }
}

/** Refuses what is not UTF-8. */
export function utf8Column(texts: Utf8Texts, validity: Uint8Array | null): TextColumn {
  checkUtf8(texts);
  return encodedColumn(new Encoded(texts, fillWithPositions(new Int32Array(countOf(texts)))), validity);
}

/** For bytes that never claimed to be text: `NOT_UTF8` stands for each value that is not. */
export function markedColumn(values: Utf8Texts, validity: Uint8Array | null): TextColumn {
  try {
    return utf8Column(values, validity);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    return textColumnFrom(mapValues(values, utf8OrMark), validity);
  }
}

/** `count` values of one width. */
export function fixedValues(bytes: Uint8Array, width: number, count: number): Utf8Texts {
  const offsets = Int32Array.from({ length: count + 1 }, (_, i) => i * width);
  return { bytes: bytesAt(bytes, 0, count * width).slice(), offsets };
}

/** Each value by itself, for those that are not plain text. */
export function mapValues<Value>({ bytes, offsets }: Utf8Texts, read: (bytes: Uint8Array) => Value): Value[] {
  return Array.from({ length: offsets.length - 1 }, (_, i) =>
    read(bytes.subarray(offsets[i], offsets[i + 1])),
  );
}
