import { sharingPays } from "../../columns/sharing.js";
import type { Decoder } from "../text/decoder.js";
import { grown } from "./cell-reader.js";
import type { Cells } from "./cells.js";

/** A smaller table stays in the cache by itself. */
const FEWEST_PREFETCHED = 1 << 12;
let hashes = new Int32Array(0);

/** Only texts that were chosen to collide take more. They get a new code each time, so reading stays quick. */
const MOST_PROBES = 100;

/** An entry is a code, a length in bytes, and then the bytes in groups of four words. */
const CODE = 0;
const LENGTH = 1;
const WORDS = 2;

/** For a group that has n bytes of text, the four masks from `4 * n` on clear the bytes beyond them. */
const MASKS = new Int32Array(
  Uint8Array.from({ length: 17 * 16 }, (_, at) => (at % 16 < at >> 4 ? 0xff : 0)).buffer,
);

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
  #seen = 0;
  #shares = true;
  #decoded: Map<string, number> | undefined;

  constructor(decoder: Decoder) {
    this.#decoder = decoder;
  }

  /** `words` is a view of `bytes`. */
  codeOfBytes(bytes: Uint8Array, words: DataView, start: number, end: number, line: number): number {
    if (!this.#looksUp()) return this.#append(this.#decoder.text(bytes, start, end, line));
    const next = this.#next;
    const size = entrySize(end - start);
    const entries = this.#entriesWithRoom(size);

    const hash = writeEntry(entries, next, words, start, end);
    const slots = this.#slots;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let entry, probes = 0; (entry = slots[slot + 1]) !== 0; slot = (slot + 2) & mask) {
      if (++probes > MOST_PROBES) return this.#append(this.#decoder.text(bytes, start, end, line));
      if (slots[slot] === hash && sameEntries(entries, entry, next, size)) return entries[entry + CODE];
    }
    slots[slot] = hash;
    slots[slot + 1] = next;
    return this.#keepEntry(this.#decoder.text(bytes, start, end, line), size);
  }

  /**
   * Brings the entries that `cells` will need into the processor's cache. In a large table each look-up waits
   * for memory twice, but in a loop this tight many of those waits overlap.
   */
  prefetch({ bounds, first, stride, height }: Cells, words: DataView): void {
    if (this.texts.length < FEWEST_PREFETCHED || !this.#shares) return;
    if (hashes.length < height) hashes = new Int32Array(height);
    for (let row = 0, at = first; row < height; row++, at += stride) {
      const start = bounds[at];
      const end = bounds[at + 1];
      if (start < 0) continue;
      const entries = this.#entriesWithRoom(entrySize(end - start));
      hashes[row] = writeEntry(entries, this.#next, words, start, end);
    }
    const [slots, entries] = [this.#slots, this.#entries];
    for (let row = 0; row < height; row++) hashes[row] = slots[(hashes[row] & (slots.length - 2)) + 1];
    for (let row = 0; row < height; row++)
      hashes[row] = entries[hashes[row] + LENGTH] ^ entries[hashes[row] + WORDS + 3];
  }

  /** For a text whose bytes differ from it, as they do when it was written with escapes. */
  codeOfText(text: string): number {
    if (!this.#looksUp()) return this.#append(text);
    this.#decoded ??= new Map();
    if (!this.#decoded.has(text)) this.#decoded.set(text, this.#append(text));
    return this.#decoded.get(text)!;
  }

  #looksUp(): boolean {
    return (this.#shares &&= sharingPays(this.texts.length, this.#seen++));
  }

  #entriesWithRoom(size: number): Int32Array {
    const needed = this.#next + size;
    if (needed > this.#entries.length) this.#entries = grown(this.#entries, new Int32Array(needed * 2));
    return this.#entries;
  }

  #append(text: string): number {
    this.distinct = false;
    return this.texts.push(text) - 1;
  }

  #keepEntry(text: string, size: number): number {
    const code = this.texts.push(text) - 1;
    this.#entries[this.#next + CODE] = code;
    this.#next += size;
    while (this.texts.length * 8 > this.#slots.length) this.#rehash();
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

function entrySize(bytes: number): number {
  return WORDS + (((bytes + 15) >> 4) << 2);
}

/** Gives the text's hash. Most texts are one group, so the loops here and below hardly ever mispredict. */
function writeEntry(entries: Int32Array, entry: number, words: DataView, start: number, end: number): number {
  let hash = (entries[entry + LENGTH] = end - start);
  for (let at = start, to = entry + WORDS; at < end; at += 16, to += 4) {
    const masks = Math.min(end - at, 16) * 4;
    const a = (entries[to] = words.getInt32(at, true) & MASKS[masks]);
    const b = (entries[to + 1] = words.getInt32(at + 4, true) & MASKS[masks + 1]);
    const c = (entries[to + 2] = words.getInt32(at + 8, true) & MASKS[masks + 2]);
    const d = (entries[to + 3] = words.getInt32(at + 12, true) & MASKS[masks + 3]);
    hash = (mix(mix(hash ^ a) ^ b) + mix(mix(~c) ^ d)) | 0;
  }
  // The table uses the low bits, and a product's best are its high ones.
  const product = Math.imul(hash, 0x85ebca6b);
  return (product >>> 11) | (product << 21);
}

function mix(bits: number): number {
  const product = Math.imul(bits, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function sameEntries(entries: Int32Array, a: number, b: number, size: number): boolean {
  let difference = entries[a + LENGTH] ^ entries[b + LENGTH];
  for (let at = WORDS; at < size && difference === 0; at += 4) {
    difference =
      (entries[a + at] ^ entries[b + at]) |
      (entries[a + at + 1] ^ entries[b + at + 1]) |
      (entries[a + at + 2] ^ entries[b + at + 2]) |
      (entries[a + at + 3] ^ entries[b + at + 3]);
  }
  return difference === 0;
}
