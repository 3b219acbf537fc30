import { resultArray } from "../../columns/allocate.js";
import { textColumnFrom } from "../../columns/build.js";
import type { TextColumn } from "../../columns/column.js";
import { Encoded, encodedColumn } from "../../columns/encoded-text.js";
import { fillWithPositions } from "../../columns/positions.js";
import { countOf, MOST_TEXT_BYTES, type Utf8Texts } from "../../columns/utf8-texts.js";
import { TextList } from "../text-list.js";
import { bytesAt, Damage } from "./damage.js";
import type { Decoding } from "./decoding.js";
import { checkUtf8, utf8OrMark } from "./utf8.js";

/** Collects the values of a column of byte arrays, and makes no string of any. */
export class TextBuilder {
  readonly #decoding: Decoding;
  readonly #list = new TextList();
  #longest = 0;

  constructor(decoding: Decoding) {
    this.#decoding = decoding;
  }

  /** Makes room for `count` more values, which will likely have `size` bytes between them. */
  expect(count: number, size: number): void {
    this.#list.reserve(count, Math.min(size, MOST_TEXT_BYTES - this.#list.size));
  }

  add(from: DataView, start: number, length: number): void {
    if (!(start >= 0 && length >= 0 && start + length <= from.byteLength)) {
      throw new Damage("a text lies outside its buffer");
    }
    if (length > this.#longest) this.#decoding.checkLimit("maxFieldBytes", (this.#longest = length));
    if (length > MOST_TEXT_BYTES - this.#list.size)
      throw this.#decoding.refusal("a row group or a batch has more than 2 GiB of its text");
    this.#list.add(from, start, length);
  }

  /** The values, which need not be UTF-8. */
  finish(): Utf8Texts {
    return this.#list.texts;
  }
}

/** Refuses what is not UTF-8. */
export function utf8Column(texts: Utf8Texts, validity: Uint8Array | null): TextColumn {
  checkUtf8(texts);
  return encodedColumn(
    new Encoded(texts, fillWithPositions(resultArray(Int32Array, countOf(texts)))),
    validity,
  );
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
