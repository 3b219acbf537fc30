import type { KernelLoop } from "./kernel-source.js";
import type { Layout } from "./layout.js";

// Bools and validities take a byte a row, so a 32-bit word holds four rows. Logic that uses only
// bitwise operators computes all four at once.

const ROWS_PER_WORD = 4;

export function canPack({ inputs, steps }: Layout): boolean {
  return (
    inputs.every(({ form, access }) => form === "bool" && access === "direct") &&
    steps.every(({ implementation }) => implementation.isBitwise)
  );
}

/** Makes a loop over words into one over four rows or more. */
export function overWords(loop: KernelLoop): KernelLoop {
  return (inputs, calls, length, values, validity) => {
    function runOn(start: number, end: number): void {
      const wordsOf = (bytes: ArrayLike<unknown> | null): Int32Array | null =>
        bytes === null ? null : asWords((bytes as Uint8Array).subarray(start, end));
      // A packed loop reads and writes words wherever another has bytes.
      const validityOf = (bytes: Uint8Array | null) => wordsOf(bytes) as Uint8Array | null;
      const packedInputs = inputs.map((input) => ({
        ...input,
        values: wordsOf(input.values),
        validity: validityOf(input.validity),
      }));
      const packedValues = wordsOf(values)!;
      const packedValidity = validityOf(validity);
      loop(packedInputs, calls, (end - start) / ROWS_PER_WORD, packedValues, packedValidity);
      copyBack(packedValues, values as Uint8Array, start);
      if (validity !== null) copyBack(packedValidity!, validity, start);
    }

    const spare = length % ROWS_PER_WORD;
    runOn(0, length - spare);
    // The rows that fill no word go with the few before them, which are computed again.
    if (spare > 0) runOn(length - ROWS_PER_WORD, length);
    return null;
  };
}

/** A copy, where the bytes do not start at a word. */
function asWords(bytes: Uint8Array): Int32Array {
  const { buffer, byteOffset } = bytes.byteOffset % ROWS_PER_WORD === 0 ? bytes : bytes.slice();
  return new Int32Array(buffer, byteOffset, bytes.length / ROWS_PER_WORD);
}

function copyBack(words: ArrayBufferView, bytes: Uint8Array, start: number): void {
  if (words.buffer !== bytes.buffer) bytes.set(new Uint8Array(words.buffer), start);
}
