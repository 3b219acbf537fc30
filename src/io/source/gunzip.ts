import { limitError, type Limits } from "../limits.js";
import { dataError, placeOf } from "../place.js";
import type { Inflater } from "./inflater.js";
import { isNode } from "./node.js";
import { nodeInflater } from "./node-inflater.js";

/** Deflate expands at most about 1,000 times, so this bounds what one write can leave in memory. */
const FED_BYTES = 1 << 15;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** `DecompressionStream` would not do: by its specification it takes one member, and never says where that ends. */
async function platformInflater(): Promise<Inflater> {
  return isNode() ? nodeInflater() : (await import("./portable-inflater.js")).portableInflater();
}

/** Decompresses every member, on demand. Only zeros may follow the last, as they do in a file padded to a block. */
export async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
  file: string | undefined,
  makeInflater = platformInflater,
): AsyncGenerator<Uint8Array> {
  function damaged(cause: unknown): never {
    throw dataError("the gzip data is truncated or corrupt, or other data follows it", { file, cause });
  }
  let size = 0;
  function* counted(output: readonly Uint8Array[]): Generator<Uint8Array> {
    for (const piece of output) {
      size += piece.length;
      if (size > limits.maxDecompressedBytes)
        throw limitError(limits, "maxDecompressedBytes", placeOf({ file }));
      yield piece;
    }
  }

  const inflater = await makeInflater();
  let isInPadding = false;
  try {
    for await (const chunk of chunks) {
      let at = 0;
      while (at < chunk.length && !isInPadding) {
        const input = chunk.subarray(at, at + FED_BYTES);
        const { output, used } = await inflater.feed(input).catch(damaged);
        [at, isInPadding] = [at + used, used < input.length];
        yield* counted(output);
      }
      if (chunk.subarray(at).some((byte) => byte !== 0)) damaged(new Error("data follows the padding"));
    }
    yield* counted(await inflater.finish().catch(damaged));
  } finally {
    inflater.close();
  }
}
