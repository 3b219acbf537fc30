import type { ArrayType } from "./column.js";

/** Clearing fewer bytes than this takes no time. */
const FEWEST_UNCLEARED = 1 << 16;

/**
 * An array for a result to keep. Its contents are arbitrary, so every element must be written: clearing it would take
 * a quarter as long as a short loop takes to fill it, which is saved on a host that has `Buffer`.
 */
export function resultArray<Values>(Type: ArrayType<Values>, length: number): Values {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  const memory = bytes < FEWEST_UNCLEARED ? undefined : globalThis.Buffer?.allocUnsafeSlow?.(bytes).buffer;
  return memory?.byteLength === bytes ? new Type(memory, 0, length) : new Type(length);
}
