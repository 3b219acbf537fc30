import { builtIn } from "../../source/node.js";
import { Damage } from "../damage.js";

type Decompress = (input: Uint8Array, size: number) => Uint8Array;

/** Node has a decoder of its own, which stops at the stated size however much the data holds. */
export async function loadBrotli(): Promise<Decompress> {
  if (globalThis.process?.versions?.node === undefined) return portableBrotli();
  const { brotliDecompressSync } = await builtIn("node:zlib");
  return (input, size) => {
    const { buffer, byteOffset, length } = brotliDecompressSync(input, { maxOutputLength: size });
    return new Uint8Array(buffer, byteOffset, length);
  };
}

export async function portableBrotli(): Promise<Decompress> {
  const { decompressBrotli } = await import("hyparquet-compressors/src/brotli.js");
  // Given the wrong size, the library leaves the end of its output as it was and says nothing. So the last
  // byte is marked. It may be what the data holds too, but not for two different marks.
  return (input, size) => {
    for (const mark of [0xa5, 0x5a]) {
      const output = decompressBrotli(input, new Uint8Array(size).fill(mark, -1));
      if (output[size - 1] !== mark) return output;
    }
    throw new Damage("compressed data is not of its stated size");
  };
}
