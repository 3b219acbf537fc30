/**
 * Scratch memory. The first touch of a fresh page can cost more than the loop that fills it, so
 * large temporaries reuse buffers. The spares are held weakly: the collector may take them at any time.
 */

/** Below this many bytes, the allocator is as quick as the pool. */
const SMALLEST_POOLED = 1 << 15;
const MOST_SPARES = 12;

let spares = new WeakRef<ArrayBuffer[]>([]);
const borrowed: ArrayBuffer[] = [];
let openScopes = 0;

/** Runs `work`, then takes back the scratch arrays that it borrowed. None of them may be in its result. */
export function withScratch<Result>(work: () => Result): Result {
  const mark = borrowed.length;
  openScopes++;
  try {
    return work();
  } finally {
    openScopes--;
    if (borrowed.length > mark) giveBack(borrowed.splice(mark));
  }
}

/** An array with arbitrary contents, which lasts until the nearest `withScratch` ends. */
export function scratchInts(length: number): Int32Array {
  return isPooled(length * 4) ? new Int32Array(borrow(length * 4), 0, length) : new Int32Array(length);
}

/** As `scratchInts`, for floats. */
export function scratchFloats(length: number): Float64Array {
  return isPooled(length * 8) ? new Float64Array(borrow(length * 8), 0, length) : new Float64Array(length);
}

function isPooled(bytes: number): boolean {
  return bytes >= SMALLEST_POOLED && openScopes > 0;
}

function borrow(bytes: number): ArrayBuffer {
  const pool = spares.deref() ?? [];
  const index = pool.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= bytes * 4);
  const buffer = index === -1 ? new ArrayBuffer(bytes) : pool.splice(index, 1)[0];
  borrowed.push(buffer);
  return buffer;
}

function giveBack(buffers: ArrayBuffer[]): void {
  let pool = spares.deref();
  if (pool === undefined) spares = new WeakRef((pool = []));
  pool.unshift(...buffers);
  pool.length = Math.min(pool.length, MOST_SPARES);
}
