import type { Limits } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { dataError } from "../place.js";
import { firstBytes } from "./bytes.js";
import { gunzip, isGzip } from "./gunzip.js";
import { type Opened, type Ranges, rangesOf } from "./open.js";
import type { Flow } from "./stream.js";

const CHUNK_BYTES = 1 << 18;

/** How long a read may hold the event loop before timers, and so an abort, get their turn. */
const TURN_MILLIS = 30;

/** An open source, decompressed, that reports progress and heeds the abort signal. */
export class Input {
  /** The path, the name of a `File`, or the URL of a `Response`. */
  readonly name: string | undefined;
  readonly #opened: Opened;
  readonly #options: ReadOptions;
  readonly #limits: Limits;
  /** What has been taken from a stream and may be wanted again. */
  readonly #kept: Uint8Array[] = [];
  #reported = 0;
  #lastTurn = Date.now();

  constructor(opened: Opened, options: ReadOptions, limits: Limits) {
    this.name = opened.name;
    this.#opened = opened;
    this.#options = options;
    this.#limits = limits;
  }

  /** The size of the source before decompression. A stream has none. */
  get size(): number | undefined {
    return "size" in this.#opened ? this.#opened.size : undefined;
  }

  /** Whether the source has given only strings, so that its bytes are UTF-8 whatever the option `encoding` says. */
  get isText(): boolean {
    return "gave" in this.#opened && this.#opened.gave.text && !this.#opened.gave.bytes;
  }

  /** The first `size` bytes, or all that there are. They can still be read afterwards. */
  head(size: number): Promise<Uint8Array> {
    return firstBytes(this.chunks({ keep: true, share: [0, 0] }), size);
  }

  /**
   * The content from its start. A stream can be read again only if every earlier pass said to `keep` it,
   * which holds it in memory. `share` is the part of the progress, from 0 to 1, that this pass stands for.
   * If chunks are `lent`, each may be overwritten once the next is asked for.
   */
  async *chunks({ keep = false, share = [0, 1], lent = false } = {}): AsyncGenerator<Uint8Array> {
    const stored = this.#stored(keep, share, lent);
    for await (const chunk of (await this.#isGzip()) ? gunzip(stored, this.#limits, this.name) : stored) {
      await this.pause();
      yield chunk;
    }
  }

  /** The whole content. It may be the caller's own bytes, so it must not be changed or kept. */
  async bytes(): Promise<Uint8Array> {
    if (this.size === undefined || (await this.#isGzip())) return firstBytes(this.chunks(), Infinity);
    return (await this.ranges()).read(0, this.size);
  }

  /** The content in any order. A stream, or gzip, is first read into memory. */
  async ranges(): Promise<Ranges> {
    const opened = this.#opened;
    if (!("size" in opened) || (await this.#isGzip())) return rangesOf(await this.bytes());
    const read = async (start: number, end: number, spare?: Uint8Array): Promise<Uint8Array> => {
      await this.pause();
      const bytes = await opened.read(start, end, spare);
      this.#report(Math.min(this.#reported + bytes.length, opened.size));
      return bytes;
    };
    return { size: opened.size, read };
  }

  /** Throws if the read was aborted. Long work calls this now and then. */
  async pause(): Promise<void> {
    if (Date.now() - this.#lastTurn > TURN_MILLIS) {
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      this.#lastTurn = Date.now();
    }
    this.#options.signal?.throwIfAborted();
  }

  /** Reports the progress as complete, even if parts of the source were skipped. */
  finish(): void {
    this.#report(this.size ?? this.#reported);
    this.#options.signal?.throwIfAborted();
  }

  async close(): Promise<void> {
    await this.#opened.close?.();
  }

  async #isGzip(): Promise<boolean> {
    const opened = this.#opened;
    return isGzip(await ("size" in opened ? opened.read(0, 2) : firstBytes(this.#stored(true, [0, 0]), 2)));
  }

  async *#stored(keep: boolean, [from, to]: readonly number[], lent = false): AsyncGenerator<Uint8Array> {
    const opened = this.#opened;
    let position = 0;
    for await (const chunk of "size" in opened ? readAhead(opened, lent) : this.#flow(opened, keep)) {
      for (let start = 0; start < chunk.length; start += CHUNK_BYTES) {
        yield chunk.subarray(start, start + CHUNK_BYTES);
      }
      position += chunk.length;
      this.#report(
        this.size === undefined ? position : Math.floor(from * this.size + (to - from) * position),
      );
    }
  }

  async *#flow(flow: Flow, keep: boolean): AsyncGenerator<Uint8Array> {
    for (let index = 0; ; index++) {
      const chunk = this.#kept[index] ?? (await this.#unlessAborted(flow.next()));
      if (chunk === undefined) return;
      if (flow.gave.bytes && flow.gave.textBeyondAscii) this.#checkIsUtf8();
      if (keep) this.#kept[index] = chunk;
      yield chunk;
    }
  }

  /** Strings and bytes can share a stream only if one encoding reads both. */
  #checkIsUtf8(): void {
    const { encoding = "utf-8" } = this.#options as { encoding?: string };
    if (new TextDecoder(encoding).encoding === "utf-8") return;
    throw dataError(`the stream mixes strings with bytes in ${encoding}: give only one or the other`, {
      file: this.name,
    });
  }

  /** A stream may stall, and an abort must not wait for it. */
  #unlessAborted<Result>(pending: Promise<Result>): Promise<Result> {
    const { signal } = this.#options;
    if (signal === undefined) return pending;
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      if (signal.aborted) abort();
      signal.addEventListener("abort", abort);
      pending.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
    });
  }

  #report(bytes: number): void {
    if (bytes <= this.#reported) return;
    this.#reported = bytes;
    this.#options.onProgress?.({ bytes, totalBytes: this.size });
  }
}

/** Each chunk is on its way while the one before it is parsed. */
async function* readAhead(ranges: Ranges, lent: boolean): AsyncGenerator<Uint8Array> {
  const spares = lent && ranges.size > CHUNK_BYTES ? [0, 1].map(() => new Uint8Array(CHUNK_BYTES)) : [];
  let next = ranges.read(0, CHUNK_BYTES);
  for (let end = CHUNK_BYTES; end < ranges.size; end += CHUNK_BYTES) {
    const chunk = await next;
    next = ranges.read(end, end + CHUNK_BYTES, spares.reverse()[0]);
    // If the consumer stops here, nobody awaits the next read.
    next.catch(() => undefined);
    yield chunk;
  }
  yield next;
}
