/** A sign, found by one of our own checks, that bytes do not follow their format. */
export class Damage extends Error {}

export function expectIntact(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Damage(otherwise);
}

/** The bytes from `start`, which must all be there: `subarray` alone would quietly give fewer. */
export function bytesAt(bytes: Uint8Array, start: number, length: number): Uint8Array {
  expectIntact(start >= 0 && length >= 0 && start + length <= bytes.length, "a part of it ends too soon");
  return bytes.subarray(start, start + length);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
