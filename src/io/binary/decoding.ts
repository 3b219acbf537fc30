import { type DataError, TypeframeError } from "../../core/errors.js";
import { limitError, type Limits } from "../limits.js";
import { dataError, placeOf } from "../place.js";
import type { Reading } from "../reading.js";
import { startsWith } from "../source/bytes.js";
import type { Ranges } from "../source/open.js";
import { Damage } from "./damage.js";
import { type Extent, Lender } from "./lender.js";

export type FormatName = "Arrow" | "Parquet";

/** Reads this small are served from one larger read, since a file may have thousands of tiny parts. */
const READ_AHEAD = 1 << 14;

/** Rows are numbered in 32 bits. */
const MOST_ROWS = 2 ** 31 - 1;

/** What a decoder needs: the file's bytes, its limits, and a way to fail with our own errors. */
export class Decoding {
  readonly size: number;
  readonly #format: FormatName;
  readonly #reading: Reading;
  readonly #ranges: Ranges;
  readonly #lender = new Lender((start, length, spare) => this.read(start, length, spare));
  #ahead: { start: number; bytes: Uint8Array } = { start: 0, bytes: new Uint8Array() };
  #expanded = { buffers: 0, values: 0 };
  #column: string | undefined;

  constructor(format: FormatName, reading: Reading, ranges: Ranges) {
    this.size = ranges.size;
    this.#format = format;
    this.#reading = reading;
    this.#ranges = ranges;
  }

  /** Exactly `length` bytes of the file, which must not be changed or kept. */
  async read(start: number, length: number, spare?: Uint8Array): Promise<Uint8Array> {
    if (!(start >= 0 && length >= 0 && start + length <= this.size)) throw this.damaged("it ends too soon");
    await this.#reading.input.pause();
    if (length >= READ_AHEAD) return this.#ranges.read(start, start + length, spare);
    if (start < this.#ahead.start || start + length > this.#ahead.start + this.#ahead.bytes.length) {
      this.#ahead = { start, bytes: await this.#ranges.read(start, Math.min(start + READ_AHEAD, this.size)) };
    }
    const at = start - this.#ahead.start;
    return this.#ahead.bytes.subarray(at, at + length);
  }

  /** As `read`, into memory that the next call may overwrite. */
  borrow(extent: Extent): Promise<Uint8Array> {
    return this.#isWorthLending(extent)
      ? this.#lender.borrow(extent)
      : this.read(extent.start, extent.length);
  }

  /** Says what will be borrowed after the next. */
  prefetch(extent: Extent): void {
    if (this.#isWorthLending(extent)) this.#lender.prefetch(extent);
  }

  #isWorthLending({ length }: Extent): boolean {
    return length >= READ_AHEAD && length <= this.size;
  }

  /** Runs `decode`, in which any failure, a library's too, means that the bytes are damaged. */
  attempt<Result>(column: string | undefined, decode: () => Result): Result {
    this.#column = column;
    try {
      return decode();
    } catch (cause) {
      if (cause instanceof TypeframeError) throw cause;
      throw this.damaged(cause instanceof Damage ? cause.message : "it cannot be decoded", cause);
    } finally {
      this.#column = undefined;
    }
  }

  damaged(sign: string, cause?: unknown): DataError {
    return this.refusal(`the ${this.#format} data is truncated or corrupt: ${sign}`, cause);
  }

  refusal(reason: string, cause?: unknown, column = this.#column): DataError {
    return dataError(reason, { file: this.#reading.input.name, column, cause });
  }

  /** The error for a file that begins with `head`, which no file of this format does. */
  wrongFormat(head: Uint8Array): DataError {
    const refusal = `this is not ${this.#format} data`;
    if (head.length === 0) return this.refusal(`${refusal}: it is empty`);
    if (startsWith(head, "PAR1")) return this.refusal(`${refusal} but Parquet: use readParquet`);
    const isArrow = startsWith(head, "ARROW1") || startsWith(head, "\xff\xff\xff\xff");
    return this.refusal(isArrow ? `${refusal} but Arrow: use readArrow` : refusal);
  }

  checkLimit(name: keyof Limits, amount: number): void {
    const { limits, input } = this.#reading;
    if (amount <= limits[name]) return;
    throw limitError(limits, name, placeOf({ file: input.name, column: this.#column }));
  }

  checkHeight(height: number): void {
    if (!(height >= 0 && height <= MOST_ROWS)) throw this.damaged(`a part of it claims ${height} rows`);
  }

  /**
   * Counts bytes before they are allocated: decompressed buffers, or values that a few bytes can stand for.
   * The two are often the same data, so each has its own count.
   */
  expand(what: "buffers" | "values", bytes: number): void {
    this.checkLimit("maxDecompressedBytes", (this.#expanded[what] += bytes));
  }

  /** Starts the counts again, once what was decoded has been let go. */
  release(): void {
    this.#expanded = { buffers: 0, values: 0 };
  }
}
