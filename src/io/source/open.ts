import { describeValue } from "../../core/describe-value.js";
import { SchemaError } from "../../core/errors.js";
import { dataError } from "../place.js";
import { bytesOf } from "./bytes.js";
import { builtIn, fileError, pathOf } from "./node.js";
import { type Flow, openStream, sourceFailed } from "./stream.js";

/**
 * Where a reader gets its data: a path or `file:` URL (in Node), bytes, a `Blob` or `File`, a `Response`, or
 * a web or Node stream. A string is always a path; pass text as `new Blob([text])`.
 */
export type Source =
  | string
  | URL
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | ReadableStream<string>
  | AsyncIterable<Uint8Array | string>;

/** Bytes that can be read in any order, any number of times. */
export interface Ranges {
  readonly size: number;
  /** The result may lie in `spare`, which saves making an array for it. */
  read(start: number, end: number, spare?: Uint8Array): Promise<Uint8Array>;
}

export type Opened = (Ranges | Flow) & { readonly name?: string | undefined; close?(): Promise<unknown> };

export async function open(source: Source): Promise<Opened> {
  return openerOf(source)();
}

/** Refuses what is no source, and opens nothing. */
export function checkSource(source: Source): void {
  openerOf(source);
}

function openerOf(source: Source): () => Opened | Promise<Opened> {
  if (typeof source === "string" || source instanceof URL) return async () => openFile(await pathOf(source));
  const bytes = bytesOf(source);
  if (bytes !== undefined) return () => rangesOf(bytes);
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source || Symbol.asyncIterator in source) return () => openStream(source);
    if ("arrayBuffer" in source && "slice" in source) return () => openBlob(source);
    if ("bodyUsed" in source && "status" in source) return () => openResponse(source);
  }
  throw new SchemaError(
    `expected a path, bytes, a Blob, a Response or a stream, not ${describeValue(source)}`,
  );
}

export function rangesOf(bytes: Uint8Array): Ranges {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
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

function openResponse(response: Response): Opened {
  const { ok, status, statusText, bodyUsed, body, url } = response;
  // A query may hold a secret, and a name ends up in logs.
  const name = url ? url.replace(/[?#].*/s, "").replace(/^data:.*/s, "data:") : undefined;
  if (!ok) {
    const reason = `the request failed, with the status ${`${status} ${statusText}`.trim()}`;
    throw dataError(reason, { file: name });
  }
  if (bodyUsed) throw dataError("the response's body has already been read", { file: name });
  return { ...(body === null ? rangesOf(new Uint8Array()) : openStream(body)), name };
}
