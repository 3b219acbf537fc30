import { resultArray } from "../../columns/allocate.js";
import type { ArrayType, Column } from "../../columns/column.js";

/** Pieces of a column that are stored alike, copied end to end as they come. */
export interface Run {
  /** Copies a piece and recycles its memory. It gives false, and does neither, for one that is stored in another way. */
  add(piece: Column): boolean;
  finish(validity: Uint8Array | null): Column;
}

/** A damaged file may claim any height, so room is made for at most this many times the rows that have come. */
const FURTHEST_AHEAD = 256;

/** How many times what `rows` take to make room for, on the way to `height`. */
export function aheadOf(rows: number, height: number): number {
  return Math.min(Math.max(height / rows, 1), FURTHEST_AHEAD);
}

/** An array with an element for each row so far, which grows towards `height`. */
export class RowArray<Values extends Int32Array | Float64Array> {
  readonly #Type: ArrayType<Values>;
  readonly #height: number;
  #all: Values;
  #length = 0;

  constructor(Type: ArrayType<Values>, height: number) {
    this.#Type = Type;
    this.#height = height;
    this.#all = new Type(0);
  }

  get values(): Values {
    return this.#all.subarray(0, this.#length) as Values;
  }

  /** The place for `count` more elements, each of which must be written. */
  extend(count: number): Values {
    const [start, end] = [this.#length, this.#length + count];
    if (end > this.#all.length) {
      const longer = resultArray(this.#Type, Math.round(end * aheadOf(end, this.#height)));
      longer.set(this.values);
      this.#all = longer;
    }
    this.#length = end;
    return this.#all.subarray(start, end) as Values;
  }
}
