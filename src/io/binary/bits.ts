import { countMarked } from "../../columns/rows-where.js";
import { bytesAt } from "./damage.js";

/** One byte for each of `count` bits, lowest bit first. */
export function unpackBits(bitmap: Uint8Array, count: number): Uint8Array {
  const packed = bytesAt(bitmap, 0, Math.ceil(count / 8));
  const flags = new Uint8Array(count);
  for (let i = 0; i < count; i++) flags[i] = (packed[i >> 3] >> (i & 7)) & 1;
  return flags;
}

export function packBits(flags: Uint8Array): Uint8Array {
  const bitmap = new Uint8Array(Math.ceil(flags.length / 8));
  for (let i = 0; i < flags.length; i++) bitmap[i >> 3] |= flags[i] << (i & 7);
  return bitmap;
}

export function countNulls(validity: Uint8Array | null): number {
  return validity === null ? 0 : validity.length - countMarked(validity);
}
