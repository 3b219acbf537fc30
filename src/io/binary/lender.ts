import { resultArray } from "../../columns/allocate.js";

/** A stretch of a file. */
export interface Extent {
  readonly start: number;
  readonly length: number;
}

type Read = (start: number, length: number, spare: Uint8Array) => Promise<Uint8Array>;

interface Loan extends Extent {
  readonly memory: Uint8Array;
  readonly bytes: Promise<Uint8Array>;
}

/** Reads stretches of a file into memory that it reuses, since fresh memory for each keeps the collector busy. */
export class Lender {
  readonly #read: Read;
  readonly #spares: Uint8Array[] = [];
  readonly #coming: Loan[] = [];
  #lent: Uint8Array | undefined;

  constructor(read: Read) {
    this.#read = read;
  }

  /** Starts to read what will soon be borrowed, so that it arrives while something else is decoded. */
  prefetch(extent: Extent): void {
    const loan = this.#begin(extent);
    // A failure is for whoever borrows it, and nobody may.
    loan.bytes.catch(() => undefined);
    this.#coming.push(loan);
  }

  /** The bytes are good until the next call. */
  borrow(extent: Extent): Promise<Uint8Array> {
    if (this.#lent !== undefined) this.#spares.push(this.#lent);
    const at = this.#coming.findIndex(
      ({ start, length }) => start === extent.start && length === extent.length,
    );
    const { memory, bytes } = at === -1 ? this.#begin(extent) : this.#coming.splice(at, 1)[0];
    this.#lent = memory;
    return bytes;
  }

  #begin({ start, length }: Extent): Loan {
    const spare = this.#spares.pop();
    // The next stretch of the same column is often a little longer.
    const memory =
      spare && spare.length >= length ? spare : resultArray(Uint8Array, Math.ceil(1.25 * length));
    return { start, length, memory, bytes: this.#read(start, length, memory) };
  }
}
