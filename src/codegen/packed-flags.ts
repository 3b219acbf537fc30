import { type Code, js } from "../rowwise/template/code.js";
import type { KernelLoop } from "./kernel-source.js";
import type { Layout } from "./layout.js";

// Bools and validities take a byte a row, so a 32-bit word holds four rows. Logic that uses only
// bitwise operators computes all four at once.

/** True in each row of a word. */
export const PACKED_TRUE: Code = js`0x01010101`;

export function canPack({ inputs, steps }: Layout): boolean {
  return (
    inputs.every(({ form, access }) => form === "bool" && access === "direct") &&
    steps.every(({ implementation }) => implementation.isBitwise)
  );
}

/** Makes a loop over words into one over four rows or more. The last four go apart, since they may end no word. */
export function overWords(loop: KernelLoop): KernelLoop {
  return (inputs, calls, length, ...outputs) => {
    for (const [start, end] of [
      [0, length & ~3],
      [length - 4, length],
    ]) {
      const words = (bytes: ArrayLike<unknown> | null) =>
        bytes && asWords((bytes as Uint8Array).subarray(start, end));
      const [values, validity] = outputs.map(words);
      const sources = inputs.map((input) => ({
        ...input,
        values: words(input.values),
        validity: words(input.validity),
      }));
      loop(sources as never, calls, (end - start) / 4, values!, validity as never);
      if (start % 4 === 0) continue;
      [values, validity].forEach(
        (copy, i) => copy && (outputs[i] as Uint8Array).set(new Uint8Array(copy.buffer), start),
      );
    }
    return null;
  };
}

/** A copy, where the bytes do not start at a word. */
function asWords(bytes: Uint8Array): Int32Array {
  const { buffer, byteOffset } = bytes.byteOffset % 4 === 0 ? bytes : bytes.slice();
  return new Int32Array(buffer, byteOffset, bytes.length / 4);
}
