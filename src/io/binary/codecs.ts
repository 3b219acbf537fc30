import { expectIntact } from "./damage.js";
import type { Decoding } from "./decoding.js";
import { decompressLz4Block, decompressLz4Frame, decompressSnappy } from "./lz77.js";

/** Gives exactly `size` bytes, or throws. */
export type Decompress = (input: Uint8Array, size: number) => Uint8Array;

const OWN = new Map<string, Decompress>([
  ["UNCOMPRESSED", (input) => input],
  ["SNAPPY", decompressSnappy],
  ["LZ4_RAW", decompressLz4Block],
  ["LZ4_FRAME", decompressLz4Frame],
]);

const FROM_LIBRARY = new Map<string, "zstd" | "gzip">([
  ["ZSTD", "zstd"],
  ["GZIP", "gzip"],
]);

/** The decompressor of a codec, named as Arrow and Parquet name it. What it gives counts towards the limit. */
export async function decompressor(codec: string, decoding: Decoding): Promise<Decompress> {
  const decompress = OWN.get(codec) ?? (await fromLibrary(codec, decoding));
  return (input, size) => {
    expectIntact(size >= 0, "a size is negative");
    if (codec !== "UNCOMPRESSED") decoding.expand("buffers", size);
    const output = size === 0 ? new Uint8Array() : decompress(input, size);
    expectIntact(output.length === size, "compressed data is not of its stated size");
    return output;
  };
}

/** The library compiles WebAssembly as it loads, which a page may forbid, so it loads only when needed. */
async function fromLibrary(codec: string, decoding: Decoding): Promise<Decompress> {
  const name = FROM_LIBRARY.get(codec);
  if (name === undefined) {
    throw decoding.refusal(`the compression ${codec} is not supported: save it with snappy, gzip or zstd`);
  }
  const library = await import("./library-codecs.js").catch((cause: unknown) => {
    const hint = "a content security policy must allow 'wasm-unsafe-eval'";
    throw decoding.refusal(`the ${name} decompressor did not load: ${hint}`, cause);
  });
  return library[name];
}
