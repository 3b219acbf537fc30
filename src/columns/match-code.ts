import type { Accelerators } from "./accelerators.js";
import { countMarked } from "./rows-where.js";

/**
 * Looks codes up in a table of flags of which one is set, as comparing a text column with one text gives.
 * @returns null for any other table, or where there is no quick way
 */
export function matchCode(
  flags: Uint8Array,
  codes: Int32Array,
  accelerators: Accelerators,
): Uint8Array | null {
  if (flags.length > codes.length || countMarked(flags) !== 1) return null;
  const code = flags.indexOf(1);
  return accelerators.markEqual(codes, code) ?? (flags.length > 256 ? null : markAsBytes(codes, code));
}

/** A native copy narrows the codes to bytes, which are then compared four to a word. */
function markAsBytes(codes: Int32Array, code: number): Uint8Array {
  const words = new Int32Array((codes.length + 3) >>> 2);
  const bytes = new Uint8Array(words.buffer, 0, codes.length);
  bytes.set(codes);
  markEqualBytes(words, code);
  return bytes;
}

function markEqualBytes(words: Int32Array, code: number): void {
  const sought = Math.imul(code, 0x01010101);
  for (let i = 0; i < words.length; i++) {
    const difference = words[i] ^ sought;
    // The addition carries any of a byte's low bits into its top bit.
    words[i] = (~(((difference & 0x7f7f7f7f) + 0x7f7f7f7f) | difference) >> 7) & 0x01010101;
  }
}
