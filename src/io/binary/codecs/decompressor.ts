import { expectIntact } from "../damage.js";
import type { Decoding } from "../decoding.js";
import { decompressLz4Block, decompressLz4Frame, decompressOlderLz4 } from "./lz77.js";

/** Gives exactly `size` bytes, which may be scratch memory, or throws. */
export type Decompress = (input: Uint8Array, size: number) => Uint8Array;

interface Codec {
  /** The most bytes that one compressed byte can stand for, so that a damaged size takes no memory. */
  readonly highestRatio: number;
  /** A library loads only when a file needs it. */
  load(): Promise<Decompress> | Decompress;
}

const CODECS = new Map<string, Codec>([
  ["UNCOMPRESSED", { highestRatio: 1, load: () => (input) => input }],
  ["SNAPPY", { highestRatio: 22, load: async () => (await import("./snappy.js")).snappy }],
  ["LZ4", { highestRatio: 255, load: () => decompressOlderLz4 }],
  ["LZ4_RAW", { highestRatio: 255, load: () => decompressLz4Block }],
  ["LZ4_FRAME", { highestRatio: 255, load: () => decompressLz4Frame }],
  ["GZIP", { highestRatio: 1032, load: async () => (await import("./gzip.js")).gzip }],
  ["ZSTD", { highestRatio: 2 ** 15, load: async () => (await import("./zstd.js")).zstd }],
  ["BROTLI", { highestRatio: 2 ** 22, load: async () => (await import("./brotli.js")).loadBrotli() }],
]);

const WRONG_SIZE = "compressed data is not of its stated size";

/** The decompressor of a codec, named as Arrow and Parquet name it. What it gives counts towards the limit. */
export async function decompressor(name: string, decoding: Decoding): Promise<Decompress> {
  const codec = CODECS.get(name);
  if (codec === undefined) {
    throw decoding.refusal(`the compression ${name} is not supported: save it with snappy, gzip or zstd`);
  }
  let decompress: Decompress;
  try {
    decompress = await codec.load();
  } catch (cause) {
    throw decoding.refusal(`the ${name} decompressor did not load`, cause);
  }
  return (input, size) => {
    expectIntact(size >= 0 && size <= input.length * codec.highestRatio, WRONG_SIZE);
    if (name !== "UNCOMPRESSED") decoding.expand("buffers", size);
    const output = size === 0 ? new Uint8Array() : decompress(input, size);
    expectIntact(output.length === size, WRONG_SIZE);
    return output;
  };
}
