import type { Decoder } from "../text/decoder.js";
import { grown } from "./cell-reader.js";

/** Past this many distinct texts, looking each one up costs more than sharing codes saves. */
const MOST_LOOKED_UP = 1 << 18;

/** Unknown to whoever wrote the file, so that its texts cannot be chosen to collide. */
const SEED = (Math.random() * 2 ** 32) | 0;

/** An entry is a code, a length in bytes, and then the bytes as words. */
const [CODE, LENGTH, WORDS] = [0, 1, 2];

/** Gives repeated texts one code by comparing their bytes, so that each becomes a string only once. */
export class Dictionary {
  readonly texts: string[] = [];
  /** Whether no text has two codes. */
  distinct = true;
  readonly #decoder: Decoder;
  /** An open hash table. Each slot is a hash and the place of an entry, which is never 0. */
  #slots = new Int32Array(16);
  /** The entries, end to end. A text is looked up by first writing it as the next one. */
  #entries = new Int32Array(0);
  #next = 1;
  #decoded: Map<string, number> | undefined;

  constructor(decoder: Decoder) {
    this.#decoder = decoder;
  }

  /** `words` is a view of `bytes`. */
  codeOfBytes(bytes: Uint8Array, words: DataView, start: number, end: number, line: number): number {
    if (this.texts.length >= MOST_LOOKED_UP) return this.#append(this.#decoder.text(bytes, start, end, line));
    const length = end - start;
    const next = this.#next;
    const size = WORDS + ((length + 3) >> 2);
    if (next + size > this.#entries.length)
      this.#entries = grown(this.#entries, new Int32Array((next + size) * 2));
    const entries = this.#entries;
    entries[next + LENGTH] = length;
    let hash = SEED ^ length;
    for (let at = start, to = next + WORDS; at < end; at += 4, to++) {
      // The last word may reach into the next field, whose bytes are shifted out.
      const word = words.getInt32(at, true) << (end - at < 4 ? 8 * (4 - (end - at)) : 0);
      entries[to] = word;
      hash = Math.imul(hash ^ word, 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b) >>> 11;

    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let entry; (entry = slots[slot + 1]) !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      let same = LENGTH;
      while (same < size && entries[entry + same] === entries[next + same]) same++;
      if (same === size) return entries[entry + CODE];
    }
    slots[slot] = hash;
    slots[slot + 1] = next;
    return this.#keepEntry(this.#decoder.text(bytes, start, end, line), size);
  }

  /** For a text whose bytes differ from it, as they do when it was written with escapes. */
  codeOfText(text: string): number {
    if (this.texts.length >= MOST_LOOKED_UP) return this.#append(text);
    this.#decoded ??= new Map();
    if (!this.#decoded.has(text)) this.#decoded.set(text, this.#append(text));
    return this.#decoded.get(text)!;
  }

  #append(text: string): number {
    this.distinct = false;
    return this.texts.push(text) - 1;
  }

  #keepEntry(text: string, size: number): number {
    const code = this.texts.push(text) - 1;
    this.#entries[this.#next + CODE] = code;
    this.#next += size;
    while (this.texts.length * 4 > this.#slots.length) this.#rehash();
    return code;
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
