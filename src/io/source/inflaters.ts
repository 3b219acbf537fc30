import type * as Pako from "pako";
import { builtIn, isNode } from "./node.js";

/** Decompresses gzip members, one after another. Its methods throw if the data is damaged. */
export interface Inflater {
  /** Uses all of `input`, unless a zero stands where another member could start. */
  feed(input: Uint8Array): Promise<{ output: Uint8Array[]; used: number }>;
  /** Says that the input has ended, and gives the last of the output. */
  finish(): Promise<Uint8Array[]>;
  close(): void;
}

const OUTPUT_BYTES = 1 << 16;

/** zlib's way to ask for a gzip header and the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;

/** `DecompressionStream` would not do: by its specification it takes one member, and never says where that ends. */
export function platformInflater(): Promise<Inflater> {
  return isNode() ? nodeInflater() : portableInflater();
}

export async function nodeInflater(): Promise<Inflater> {
  const stream = (await builtIn("node:zlib")).createGunzip({ chunkSize: OUTPUT_BYTES });
  const output: Uint8Array[] = [];
  let failure: Error | undefined;
  let fail: ((error: Error) => void) | undefined;
  stream.on("data", ({ buffer, byteOffset, length }: Uint8Array) =>
    output.push(new Uint8Array(buffer, byteOffset, length)),
  );
  stream.on("error", (error) => {
    failure = error;
    fail?.(error);
  });
  const step = (start: (done: () => void) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      fail = reject;
      if (failure === undefined) start(resolve);
      else reject(failure);
    });
  return {
    async feed(input) {
      const before = stream.bytesWritten;
      await step((done) => stream.write(input, (error) => error ?? done()));
      return { output: output.splice(0), used: stream.bytesWritten - before };
    },
    async finish() {
      if (!stream.readableEnded) await step((done) => stream.once("end", done).end());
      return output.splice(0);
    },
    close: () => void stream.destroy(),
  };
}

export async function portableInflater(): Promise<Inflater> {
  // Naming what is used lets a bundler leave out the compressor.
  const {
    ZStream,
    zlibInflate,
    zlibInflateInit2,
    zlibInflateReset,
    Z_BUF_ERROR,
    Z_NO_FLUSH,
    Z_OK,
    Z_STREAM_END,
  } = await import("pako");
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  stream.output = new Uint8Array(OUTPUT_BYTES);
  let status: Pako.Z_CallStatus = Z_OK;
  return {
    async feed(input) {
      const output: Uint8Array[] = [];
      Object.assign(stream, { input, next_in: 0, avail_in: input.length });
      do {
        if (status === Z_STREAM_END) {
          if (stream.avail_in === 0 || input[stream.next_in] === 0) break;
          zlibInflateReset(stream);
        }
        Object.assign(stream, { next_out: 0, avail_out: OUTPUT_BYTES });
        status = zlibInflate(stream, Z_NO_FLUSH);
        // Z_BUF_ERROR only asks for more input.
        if (status !== Z_OK && status !== Z_STREAM_END && status !== Z_BUF_ERROR) throw new Error(stream.msg);
        if (stream.next_out > 0) output.push(stream.output.slice(0, stream.next_out));
      } while (stream.avail_in > 0 || stream.avail_out === 0);
      return { output, used: stream.next_in };
    },
    async finish() {
      if (status !== Z_STREAM_END) throw new Error("unexpected end of file");
      return [];
    },
    close() {},
  };
}
