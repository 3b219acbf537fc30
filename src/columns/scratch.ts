import { unclearedBuffer } from "./allocate.js";
import type { ArrayType } from "./column.js";
import { KeptAWhile } from "./kept-a-while.js";

/**
 * Scratch memory. The first touch of a fresh page can cost more than the loop that fills it, and allocating
 * a short array more than a short column does, so temporaries reuse buffers.
 */

/** Short arrays are cut one after another from a single buffer that is kept for good. */
const ARENA_BYTES = 1 << 18;
let arena: ArrayBuffer | undefined;
let arenaUsed = 0;

/** Long ones have a buffer each. The latest few are kept whatever their size, and older ones while all are not too much. */
const [FEWEST_SPARES, MOST_SPARES, MOST_SPARE_BYTES] = [16, 64, 1 << 28];
const spares = new KeptAWhile<ArrayBufferLike[]>(() => []);
const borrowed: ArrayBufferLike[] = [];

let openScopes = 0;

/** Runs `work`, then takes back the scratch arrays that it borrowed. None of them may be in its result. */
export function withScratch<Result>(work: () => Result): Result {
  const borrowedBefore = borrowed.length;
  const usedBefore = arenaUsed;
  openScopes++;
  try {
    return work();
  } finally {
    openScopes--;
    arenaUsed = usedBefore;
    if (borrowed.length > borrowedBefore) giveBack(borrowed.splice(borrowedBefore));
  }
}

/** An array with arbitrary contents, which lasts until the nearest `withScratch` ends, or for good outside one. */
export function scratch<Values>(Type: ArrayType<Values>, length: number): Values {
  if (openScopes === 0) return new Type(length);
  const bytes = length * Type.BYTES_PER_ELEMENT;
  const offset = arenaUsed;
  if (offset + bytes > ARENA_BYTES) return new Type(borrow(bytes), 0, length);
  arenaUsed += (bytes + 7) & ~7;
  return new Type((arena ??= new ArrayBuffer(ARENA_BYTES)), offset, length);
}

export const scratchInts = (length: number): Int32Array => scratch(Int32Array, length);
export const scratchFloats = (length: number): Float64Array => scratch(Float64Array, length);

function borrow(bytes: number): ArrayBufferLike {
  const pool = spares.get();
  let best = -1;
  pool.forEach(({ byteLength }, index) => {
    const suits = byteLength >= bytes && byteLength <= bytes * 4;
    if (suits && (best < 0 || byteLength < pool[best].byteLength)) best = index;
  });
  const buffer = best < 0 ? unclearedBuffer(bytes) : pool.splice(best, 1)[0];
  borrowed.push(buffer);
  return buffer;
}

function giveBack(buffers: ArrayBufferLike[]): void {
  const pool = spares.get();
  for (const buffer of buffers) pool.unshift(buffer);
  let bytes = 0;
  const firstExcess = pool.findIndex(
    ({ byteLength }, index) => (bytes += byteLength) > MOST_SPARE_BYTES && index >= FEWEST_SPARES,
  );
  pool.length = Math.min(firstExcess === -1 ? pool.length : firstExcess, MOST_SPARES);
}
