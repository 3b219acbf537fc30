import { type Limits, limitError } from "../limits.js";
import { dataError, placeOf } from "../place.js";

/** Deflate expands at most about 1,000 times, so this bounds what one write can leave in memory. */
const FED_BYTES = 1 << 15;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Decompresses on demand: Node's `pipeThrough` would read far ahead of a slow consumer. */
export async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
  file: string | undefined,
): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const failed = (cause: unknown): { cause: unknown } => ({ cause });
  let output = reader.read().catch(failed);
  let size = 0;

  /** Gives all the output that arrives before `fed` settles or, without it, all that is left. */
  async function* drain(fed?: Promise<void>): AsyncGenerator<Uint8Array> {
    const settled = fed === undefined ? [] : [fed.catch(failed)];
    for (;;) {
      const result = await Promise.race([output, ...settled]);
      if (result === undefined) return;
      if ("cause" in result) throw dataError("the gzip data is truncated or corrupt", { file, ...result });
      if (result.done) return;
      size += result.value.length;
      if (size > limits.maxDecompressedBytes)
        throw limitError(limits, "maxDecompressedBytes", placeOf({ file }));
      output = reader.read().catch(failed);
      yield result.value;
    }
  }

  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += FED_BYTES) {
        yield* drain(writer.write(chunk.slice(start, start + FED_BYTES)));
      }
    }
    yield* drain(writer.close());
    yield* drain();
  } finally {
    reader.cancel().catch(failed);
  }
}
