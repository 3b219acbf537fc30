import type { ArrayType } from "./column.js";
import { KeptAWhile } from "./kept-a-while.js";

/** A buffer takes a microsecond or two to make, however short, so short arrays are cut one after another from one. */
class Slab {
  readonly #bytes: number;
  #buffer: ArrayBufferLike | undefined;
  #used = Infinity;

  constructor(bytes: number) {
    this.#bytes = bytes;
  }

  cut<Values>(Type: ArrayType<Values>, length: number, bytes: number): Values {
    if (this.#used + bytes > this.#bytes) [this.#buffer, this.#used] = [unclearedBuffer(this.#bytes), 0];
    const offset = this.#used;
    this.#used += (bytes + 7) & ~7;
    return new Type(this.#buffer!, offset, length);
  }
}

/** An array keeps its whole slab alive, so the shorter ones have a smaller slab. */
const [SMALL, LARGE] = [1 << 12, 1 << 16];
const [smallSlab, largeSlab] = [new Slab(SMALL), new Slab(LARGE)];

/** V8 keeps an array of up to this many bytes on its own heap, which is quicker still. */
const ON_HEAP = 64;

const MOST_RECYCLED_BYTES = 1 << 26;
const recycled = new KeptAWhile<ArrayBufferLike[]>(() => []);

/** An array for a result to keep. Its contents are arbitrary, so every element must be written. It may share its buffer. */
export function resultArray<Values>(Type: ArrayType<Values>, length: number): Values {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  if (bytes > LARGE) return new Type(reuse(bytes) ?? unclearedBuffer(bytes), 0, length);
  if (bytes > ON_HEAP && bytes <= LARGE / 4)
    return (bytes < SMALL / 4 ? smallSlab : largeSlab).cut(Type, length, bytes);
  return new Type(length);
}

/** Clearing it would take a quarter as long as a short loop takes to fill it, which is saved on a host that has `Buffer`. */
export function unclearedBuffer(bytes: number): ArrayBufferLike {
  const memory = globalThis.Buffer?.allocUnsafeSlow?.(bytes).buffer;
  return memory?.byteLength === bytes ? memory : new ArrayBuffer(bytes);
}

/**
 * Gives up a long array's whole buffer, which nothing may read again, for the next result of the same size. A file's row
 * groups are mostly of one height, so this spares each the fresh pages and the collections that the last one needed.
 */
export function recycle({ buffer }: ArrayBufferView): void {
  if (buffer.byteLength <= LARGE) return;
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
