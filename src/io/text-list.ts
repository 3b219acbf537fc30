import { resultArray } from "../columns/allocate.js";
import { copyText, countOf, MOST_TEXT_BYTES, type Utf8Texts, viewOfBytes } from "../columns/utf8-texts.js";

/** Texts as bytes, to which more can be added while they come to no more than `MOST_TEXT_BYTES`. */
export class TextList {
  #bytes: Uint8Array = new Uint8Array();
  #view = viewOfBytes(this.#bytes);
  #offsets: Int32Array = new Int32Array(2);
  #count = 0;

  get count(): number {
    return this.#count;
  }

  /** In bytes. */
  get size(): number {
    return this.#offsets[this.#count];
  }

  /** With none it gives one that is empty, for null rows to point at. */
  get texts(): Utf8Texts {
    const offsets = this.#offsets.subarray(0, Math.max(this.#count, 1) + 1);
    return { bytes: this.#bytes.subarray(0, this.size), offsets };
  }

  /** Makes room for `count` more texts of `size` bytes between them. If it must grow, it takes `ahead` times what it needs. */
  reserve(count: number, size: number, ahead = 1): void {
    const [offsets, bytes] = [this.#count + count + 1, this.size + size];
    if (offsets > this.#offsets.length) {
      const longer = resultArray(Int32Array, Math.max(Math.ceil(ahead * offsets), 2 * this.#offsets.length));
      longer.set(this.#offsets.subarray(0, this.#count + 1));
      this.#offsets = longer;
    }
    if (bytes > this.#bytes.length) {
      const wanted = Math.max(Math.ceil(ahead * bytes), 2 * this.#bytes.length);
      const longer = resultArray(Uint8Array, Math.min(roundedUp(wanted), MOST_TEXT_BYTES));
      longer.set(this.#bytes.subarray(0, this.size));
      [this.#bytes, this.#view] = [longer, viewOfBytes(longer)];
    }
  }

  add(from: DataView, start: number, length: number): void {
    const at = this.#offsets[this.#count];
    if (at + length > this.#bytes.length || this.#count + 2 > this.#offsets.length) this.reserve(1, length);
    copyText(from, start, length, this.#view, at);
    this.#offsets[++this.#count] = at + length;
  }

  /** Adds the texts from `first` on. */
  addAll(texts: Utf8Texts, first: number): void {
    const [own, count] = [texts.offsets, countOf(texts) - first];
    const bytes = texts.bytes.subarray(own[first], own[first + count]);
    this.reserve(count, bytes.length);
    this.#bytes.set(bytes, this.size);
    const [shift, offsets] = [this.size - own[first], this.#offsets.subarray(this.#count)];
    for (let i = 1; i <= count; i++) offsets[i] = own[first + i] + shift;
    this.#count += count;
  }

  /** Whether the text with this code has these bytes. */
  equals(code: number, other: DataView, start: number, length: number): boolean {
    const [view, own] = [this.#view, this.#offsets[code]];
    if (this.#offsets[code + 1] - own !== length) return false;
    let i = 0;
    for (; i + 4 <= length; i += 4)
      if (view.getInt32(own + i, true) !== other.getInt32(start + i, true)) return false;
    for (; i < length; i++) if (view.getUint8(own + i) !== other.getUint8(start + i)) return false;
    return true;
  }
}

/** By at most an eighth, so that lists of about one size can have each other's memory. */
function roundedUp(bytes: number): number {
  const step = 2 ** Math.max(Math.floor(Math.log2(bytes)) - 3, 0);
  return Math.ceil(bytes / step) * step;
}
