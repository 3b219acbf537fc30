/**
 * Views 64-bit values as pairs of 32-bit words, the low word first, so that loops need no BigInt.
 * Every host that typeframe runs on is little-endian.
 */
export function wordsOf(values: Float64Array | BigInt64Array): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.length * 2);
}

const NO_QUADS = new Int32Array(0);

/** The leading bytes, four to a word. It gives none where they are too few to gain by it, or not aligned. */
export function quadsOf(bytes: Uint8Array): Int32Array {
  if (bytes.length < 128 || bytes.byteOffset % 4 !== 0) return NO_QUADS;
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
}

export const WORD = 2 ** 32;

/** Writes safe integers into `words` as 64-bit two's complement. */
export function writeWords(integers: ArrayLike<number>, words: Int32Array): void {
  if (integers instanceof Int32Array) return signExtend(integers, words);
  for (let row = 0; row < integers.length; row++) {
    words[2 * row] = integers[row];
    words[2 * row + 1] = Math.floor(integers[row] * 2 ** -32);
  }
}

function signExtend(integers: Int32Array, words: Int32Array): void {
  for (let row = 0; row < integers.length; row++) {
    words[2 * row] = integers[row];
    words[2 * row + 1] = integers[row] >> 31;
  }
}

/** Writes the nearest float to each 64-bit integer into `floats`. */
export function writeFloats(integers: BigInt64Array, floats: Float64Array): void {
  const words = wordsOf(integers);
  for (let row = 0; row < integers.length; row++) {
    floats[row] = words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0);
  }
}
