import { describeValue } from "../../core/describe-value.js";
import { DataError, SchemaError, TypeframeError } from "../../core/errors.js";
import { builtIn, fileError, pathOf } from "./node.js";

/**
 * Where a reader gets its data: a path or `file:` URL (in Node), bytes, a `Blob` or `File`, or a web or Node
 * stream. A string is always a path; pass text as `new Blob([text])`.
 */
export type Source =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>;

/** Bytes that can be read in any order, any number of times. */
export interface Ranges {
  readonly size: number;
  /** The result may lie in `spare`, which saves making an array for it. */
  read(start: number, end: number, spare?: Uint8Array): Promise<Uint8Array>;
}

/** Bytes that arrive once. `next` gives undefined at the end. */
export interface Flow {
  next(): Promise<Uint8Array | undefined>;
}

export type Opened = (Ranges | Flow) & { readonly name?: string | undefined; close?(): Promise<unknown> };

export async function open(source: Source): Promise<Opened> {
  if (typeof source === "string" || source instanceof URL) return openFile(await pathOf(source));
  const bytes = bytesOf(source);
  if (bytes !== undefined) return rangesOf(bytes);
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source || Symbol.asyncIterator in source) return openStream(source);
    if ("arrayBuffer" in source && "slice" in source) return openBlob(source);
  }
  throw new SchemaError(`expected a path, bytes, a Blob or a stream, not ${describeValue(source)}`);
}

export function rangesOf(bytes: Uint8Array): Ranges {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}

/** A plain Uint8Array, never a Buffer, so that parsing loops see one class. */
function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value).endsWith("ArrayBuffer]");
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

async function openFile(name: string): Promise<Opened> {
  const fail = (cause: unknown): never => {
    throw fileError("read", name, cause);
  };
  const file = await (await builtIn("node:fs/promises")).open(name).catch(fail);
  const stats = await file.stat().catch(fail);
  // A pipe has no size, and cannot be read twice.
  if (!stats.isFile() || stats.size === 0) return { ...openStream(file.createReadStream(), fail), name };
  async function read(start: number, end: number, spare?: Uint8Array): Promise<Uint8Array> {
    const size = Math.max(0, Math.min(end, stats.size) - start);
    const bytes = spare?.subarray(0, size) ?? new Uint8Array(size);
    for (let filled = 0; filled < bytes.length;) {
      const length = Math.min(bytes.length - filled, 2 ** 30);
      const { bytesRead } = await file.read(bytes, filled, length, start + filled).catch(fail);
      if (bytesRead === 0) fail(new Error("it shrank while it was being read"));
      filled += bytesRead;
    }
    return bytes;
  }
  return { name, size: stats.size, read, close: () => file.close() };
}

function openBlob(blob: Blob): Opened {
  const read = async (start: number, end: number): Promise<Uint8Array> =>
    new Uint8Array(await blob.slice(start, end).arrayBuffer().catch(sourceFailed));
  return { name: (blob as Partial<File>).name, size: blob.size, read };
}

function openStream(stream: ReadableStream<unknown> | AsyncIterable<unknown>, fail = sourceFailed): Opened {
  const { pull, stop } = "getReader" in stream ? webStream(stream) : iterable(stream);
  const encoder = new TextEncoder();
  let halfPair = "";
  async function next(): Promise<Uint8Array | undefined> {
    const { done, value } = await pull().catch(fail);
    if (done) return undefined;
    if (typeof value === "string") {
      const text = halfPair + value;
      halfPair = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
      return encoder.encode(text.slice(0, text.length - halfPair.length));
    }
    const bytes = bytesOf(value);
    if (bytes === undefined)
      throw new DataError(`the stream gave ${describeValue(value)}, not bytes or text`);
    // A producer may fill the same buffer again.
    return bytes.slice();
  }
  const { path } = stream as { path?: unknown };
  // A stalled stream may never acknowledge that it was stopped, so closing does not wait for it.
  const close = async (): Promise<void> => void stop().catch(() => undefined);
  return { name: typeof path === "string" ? path : undefined, next, close };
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

function sourceFailed(cause: unknown): never {
  if (cause instanceof TypeframeError) throw cause;
  const reason = cause instanceof Error ? cause.message : describeValue(cause);
  throw new DataError(`cannot read the source: ${reason}`, { cause });
}
