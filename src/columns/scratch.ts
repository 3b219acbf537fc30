/**
 * Scratch memory. The first touch of a fresh page can cost more than the loop that fills it, and allocating
 * a short array more than a short column does, so temporaries reuse buffers.
 */

/** Short arrays are cut one after another from a single buffer that is kept for good. */
const ARENA_BYTES = 1 << 18;
let arena: ArrayBuffer | undefined;
let arenaUsed = 0;

/** Long ones have a buffer each. The spares are held weakly: the collector may take them at any time. */
const MOST_SPARES = 16;
let spares = new WeakRef<ArrayBuffer[]>([]);
const borrowed: ArrayBuffer[] = [];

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
export function scratchInts(length: number): Int32Array {
  const offset = reserve(length * 4);
  return offset < 0 ? new Int32Array(borrow(length * 4), 0, length) : new Int32Array(arena!, offset, length);
}

/** As `scratchInts`, for floats. */
export function scratchFloats(length: number): Float64Array {
  const offset = reserve(length * 8);
  return offset < 0
    ? new Float64Array(borrow(length * 8), 0, length)
    : new Float64Array(arena!, offset, length);
}

/** A place in the arena, aligned for any array type, or -1. */
function reserve(bytes: number): number {
  const offset = arenaUsed;
  if (openScopes === 0 || offset + bytes > ARENA_BYTES) return -1;
  arena ??= new ArrayBuffer(ARENA_BYTES);
  arenaUsed += (bytes + 7) & ~7;
  return offset;
}

function borrow(bytes: number): ArrayBuffer {
  if (openScopes === 0) return new ArrayBuffer(bytes);
  const pool = spares.deref() ?? [];
  let best = -1;
  pool.forEach(({ byteLength }, index) => {
    const suits = byteLength >= bytes && byteLength <= bytes * 4;
    if (suits && (best < 0 || byteLength < pool[best].byteLength)) best = index;
  });
  const buffer = best < 0 ? new ArrayBuffer(bytes) : pool.splice(best, 1)[0];
  borrowed.push(buffer);
  return buffer;
}

function giveBack(buffers: ArrayBuffer[]): void {
  let pool = spares.deref();
  if (pool === undefined) spares = new WeakRef((pool = []));
  for (const buffer of buffers) pool.unshift(buffer);
  pool.length = Math.min(pool.length, MOST_SPARES);
}
