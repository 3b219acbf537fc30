import type { ArrayType } from "./column.js";

/** Quicker ways to the same results, which Node's entry point supplies. Each may decline, by giving undefined. */
export interface Accelerators {
  /** Memory with arbitrary contents. */
  allocate(bytes: number): ArrayBufferLike | undefined;
  /** Writes the rows whose mark is 1, and gives their number. */
  collectRows(marks: Uint8Array, rows: Int32Array): number | undefined;
  /** A 1 for each row that has this code. */
  markEqual(codes: Int32Array, code: number): Uint8Array | undefined;
  /** Writes the codes that `hashedCodes` would, and gives their span. */
  numberKeys(keys: Float64Array, known: number, codes: Int32Array): number | undefined;
}

export const accelerators: Partial<Accelerators> = {};

/** An array for a result to keep. Its contents are arbitrary, so every element must be written. */
export function resultArray<Values>(Type: ArrayType<Values>, length: number): Values {
  const memory = accelerators.allocate?.(length * Type.BYTES_PER_ELEMENT);
  return memory ? new Type(memory, 0, length) : new Type(length);
}
