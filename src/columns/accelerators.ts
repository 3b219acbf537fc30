/**
 * A set of 32-bit keys as one bit for each, which stays in the cache where a table of rows would not.
 * A key's bit is the top of its product with `multiplier`.
 */
export interface KeyBitmap {
  readonly words: Int32Array;
  readonly multiplier: number;
  readonly shift: number;
}

/** Integers of one width that lie end to end, lowest bit first. It is good until any accelerator is next used. */
export interface BitUnpacker {
  readonly values: Int32Array;
  /** Fills `values` from `start` to `end`, a multiple of eight further, from the byte `first` on. It gives the highest. */
  unpack(first: number, start: number, end: number): number;
}

/** Quicker ways to the same results, which a run hands to the kernels. Each may decline, by giving undefined. */
export interface Accelerators {
  bitUnpacker(packed: Uint8Array, bitWidth: number, count: number): BitUnpacker | undefined;
  /** Writes the rows whose mark is 1, and gives their number. */
  collectRows(marks: Uint8Array, rows: Int32Array): number | undefined;
  /** Writes the rows whose key has its bit set, and gives their number. */
  collectMembers(bitmap: KeyBitmap, keys: Int32Array, rows: Int32Array): number | undefined;
  /** A 1 for each row that has this code. */
  markEqual(codes: Int32Array, code: number): Uint8Array | undefined;
  /** Writes the codes that `hashedCodes` would, and gives their span. */
  numberKeys(keys: Float64Array, known: number, codes: Int32Array): number | undefined;
}

const decline = (): undefined => undefined;

export const NO_ACCELERATORS: Accelerators = {
  bitUnpacker: decline,
  collectRows: decline,
  collectMembers: decline,
  markEqual: decline,
  numberKeys: decline,
};
