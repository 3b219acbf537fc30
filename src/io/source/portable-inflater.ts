import { Z_BUF_ERROR, type Z_CallStatus, Z_NO_FLUSH, Z_OK, Z_STREAM_END } from "pako";
import { zlibInflate, zlibInflateInit2, zlibInflateReset, ZStream } from "pako";
import { type Inflater, OUTPUT_BYTES } from "./inflater.js";

/** zlib's way to ask for a gzip header and the largest window. */
const GZIP_WINDOW_BITS = 16 + 15;

export function portableInflater(): Inflater {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  stream.output = new Uint8Array(OUTPUT_BYTES);
  let status: Z_CallStatus = Z_OK;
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
