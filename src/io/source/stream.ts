import { describeValue } from "../../core/describe-value.js";
import { DataError, TypeframeError } from "../../core/errors.js";
import { bytesOf } from "./bytes.js";

/** Bytes that arrive once. */
export interface Flow {
  readonly name: string | undefined;
  /** What the stream has given so far. Its strings come out as UTF-8. */
  readonly gave: Readonly<Record<"bytes" | "text" | "textBeyondAscii", boolean>>;
  /** Gives undefined at the end. */
  next(): Promise<Uint8Array | undefined>;
  close(): Promise<void>;
}

export function openStream(
  stream: ReadableStream<unknown> | AsyncIterable<unknown>,
  fail = sourceFailed,
): Flow {
  const { pull, stop } = "getReader" in stream ? webStream(stream) : iterable(stream);
  const encoder = new TextEncoder();
  const gave = { bytes: false, text: false, textBeyondAscii: false };
  let halfPair = "";

  function encode(piece: string): Uint8Array {
    const text = halfPair + piece;
    halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    const whole = text.slice(0, text.length - halfPair.length);
    const bytes = encoder.encode(whole);
    gave.text = true;
    if (bytes.length === whole.length) return bytes;
    gave.textBeyondAscii = true;
    if (/\p{Surrogate}/u.test(whole)) throw loneSurrogate();
    return bytes;
  }

  async function next(): Promise<Uint8Array | undefined> {
    const { done, value } = await pull().catch(fail);
    if (!done && typeof value === "string") return encode(value);
    if (halfPair !== "") throw loneSurrogate();
    if (done) return undefined;
    const bytes = bytesOf(value);
    if (bytes === undefined)
      throw new DataError(`the stream gave ${describeValue(value)}, not bytes or text`);
    gave.bytes = true;
    // A producer may fill the same buffer again.
    return bytes.slice();
  }

  const { path } = stream as { path?: unknown };
  // A stalled stream may never acknowledge that it was stopped, so closing does not wait for it.
  const close = async (): Promise<void> => void stop().catch(() => undefined);
  return { name: typeof path === "string" ? path : undefined, gave, next, close };
}

/** Encoding one would replace it with U+FFFD. */
function loneSurrogate(): DataError {
  return new DataError("the stream's text has half of a surrogate pair, which is no character");
}

interface Puller {
  pull(): Promise<{ done?: boolean | undefined; value?: unknown }>;
  stop(): Promise<unknown>;
}

function webStream(stream: ReadableStream<unknown>): Puller {
  if (stream.locked) throw new DataError("the stream is locked: it has been read, or is being read");
  const reader = stream.getReader();
  return { pull: () => reader.read(), stop: () => reader.cancel() };
}

function iterable(stream: AsyncIterable<unknown> & { destroy?(): unknown }): Puller {
  const iterator = stream[Symbol.asyncIterator]();
  return {
    pull: async () => iterator.next(),
    async stop() {
      stream.destroy?.();
      await iterator.return?.();
    },
  };
}

export function sourceFailed(cause: unknown): never {
  if (cause instanceof TypeframeError) throw cause;
  const reason = cause instanceof Error ? cause.message : describeValue(cause);
  throw new DataError(`cannot read the source: ${reason}`, { cause });
}
