import type { Vector } from "@duckdb/node-bindings";
import type { Raw } from "./library.js";

// DuckDB keeps a string in 16 bytes: its length, and then either its bytes, or its first four and a pointer to all.

const MOST_INLINE = 12;
const RECENT = 4096;

/** The vectors that the entries came from must still be alive. */
export function readStrings(raw: Raw, entries: ArrayBuffer): string[] {
  const words = new Int32Array(entries);
  const bytes = Buffer.from(entries);
  const texts = new Array<string>(words.length / 4);
  // Equal entries are equal strings, so most repeats are not decoded.
  const recentRows = new Int32Array(Math.min(RECENT, texts.length)).fill(-1);
  for (let row = 0; row < texts.length; row++) {
    const [length, a, b, c] = [words[4 * row], words[4 * row + 1], words[4 * row + 2], words[4 * row + 3]];
    const slot =
      (Math.imul(length + a + Math.imul(b, 0x85eb_ca6b) + Math.imul(c, 0xc2b2_ae35), 0x9e37_79b1) >>> 12) %
      recentRows.length;
    const seen = 4 * recentRows[slot];
    if (
      seen >= 0 &&
      words[seen] === length &&
      words[seen + 1] === a &&
      words[seen + 2] === b &&
      words[seen + 3] === c
    ) {
      texts[row] = texts[seen / 4];
    } else if (length <= MOST_INLINE) {
      texts[row] = bytes.toString("utf8", 16 * row + 4, 16 * row + 4 + length);
    } else {
      texts[row] = (raw.get_data_from_pointer(entries, 16 * row + 8, length) as Buffer).toString("utf8");
    }
    recentRows[slot] = row;
  }
  return texts;
}

/** Short strings go in one copy, and each long one by a call, since DuckDB must own its bytes. */
export function writeStrings(
  raw: Raw,
  vector: Vector,
  length: number,
  textAt: (row: number) => string,
): void {
  const entries = new ArrayBuffer(16 * length);
  const [words, bytes] = [new Int32Array(entries), new Uint8Array(entries)];
  const others: number[] = [];
  for (let row = 0; row < length; row++) {
    const text = textAt(row);
    let size = 0;
    if (text.length <= MOST_INLINE) {
      for (; size < text.length && text.charCodeAt(size) < 0x80; size++)
        bytes[16 * row + 4 + size] = text.charCodeAt(size);
    }
    if (size === text.length) words[4 * row] = size;
    else others.push(row);
  }
  raw.copy_data_to_vector(vector, 0, entries, 0, entries.byteLength);
  for (const row of others) raw.vector_assign_string_element(vector, row, textAt(row));
}
