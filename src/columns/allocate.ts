import type { ArrayType } from "./column.js";
import { KeptAWhile } from "./kept-a-while.js";

/** Clearing fewer bytes than this takes no time. */
const FEWEST_UNCLEARED = 1 << 16;

const MOST_RECYCLED_BYTES = 1 << 26;
const recycled = new KeptAWhile<ArrayBufferLike[]>(() => []);

/**
 * An array for a result to keep. Its contents are arbitrary, so every element must be written: clearing it would take
 * a quarter as long as a short loop takes to fill it, which is saved on a host that has `Buffer`.
 */
export function resultArray<Values>(Type: ArrayType<Values>, length: number): Values {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  if (bytes < FEWEST_UNCLEARED) return new Type(length);
  const memory = reuse(bytes) ?? globalThis.Buffer?.allocUnsafeSlow?.(bytes).buffer;
  return memory?.byteLength === bytes ? new Type(memory, 0, length) : new Type(length);
}

/**
 * Gives up an array's whole buffer, which nothing may read again, for the next result of the same size. A file's row
 * groups are mostly of one height, so this spares each the fresh pages and the collections that the last one needed.
 */
export function recycle({ buffer }: ArrayBufferView): void {
  if (buffer.byteLength < FEWEST_UNCLEARED) return;
  const pool = recycled.get();
  if (!pool.includes(buffer)) pool.push(buffer);
  let bytes = pool.reduce((sum, { byteLength }) => sum + byteLength, 0);
  while (bytes > MOST_RECYCLED_BYTES) bytes -= pool.shift()!.byteLength;
}

function reuse(bytes: number): ArrayBufferLike | undefined {
  const pool = recycled.peek();
  const at = pool?.findLastIndex(({ byteLength }) => byteLength === bytes) ?? -1;
  return at === -1 ? undefined : pool!.splice(at, 1)[0];
}
