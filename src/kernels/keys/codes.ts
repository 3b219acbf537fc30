import type { BoolColumn, IntColumn } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import { WORD } from "../../columns/words.js";
import { FLAG } from "../../core/bounds.js";

/** A key squeezed into one word a row, with no nulls. Read as unsigned, every code is below `span`. */
export interface Codes {
  readonly values: Int32Array;
  readonly span: number;
}

/** Codes in the order of the values, or null when their range leaves no room in a word for a null code. */
export function intCodes(column: IntColumn | BoolColumn): Codes | null {
  const { values } = column;
  const { min, max } = column.storage === "bool" ? FLAG : column;
  const span = max - min + 1;
  if (span >= WORD || values instanceof BigInt64Array) return null;
  // Integers that begin near zero serve as they are.
  if (values instanceof Int32Array && min >= 0 && min <= span) return { values, span: max + 1 };
  return { values: shifted(values, -min), span };
}

/** Adds `offset` to each integer, in scratch memory and modulo 2^32. A `flip` of -1 first inverts its bits. */
export function shifted(integers: ArrayLike<number>, offset: number, flip = 0): Int32Array {
  const codes = scratchInts(integers.length);
  const word = offset | 0;
  codes.set(integers);
  for (let row = 0; row < codes.length; row++) codes[row] = (codes[row] ^ flip) + word;
  return codes;
}

/** Gives null rows a code of their own, below or above all the others. */
export function withNullCode(codes: Codes, validity: Uint8Array | null, nullsLast = true): Codes {
  if (validity === null) return codes;
  const { values, span } = codes;
  const lift = nullsLast ? 0 : 1;
  const nullCode = nullsLast ? span | 0 : 0;
  const filled = scratchInts(values.length);
  for (let row = 0; row < values.length; row++) {
    filled[row] = nullCode ^ ((nullCode ^ (values[row] + lift)) & -validity[row]);
  }
  return { values: filled, span: span + 1 };
}

/** Mixed radix: two codes as the digits of one, which keeps their order. Null when that needs more than a word. */
export function packCodes(major: Codes, minor: Codes): Codes | null {
  const span = major.span * minor.span;
  if (span > WORD) return null;
  return { values: multiplyAndAdd(major.values, minor.span | 0, minor.values), span };
}

function multiplyAndAdd(majors: Int32Array, radix: number, minors: Int32Array): Int32Array {
  const packed = scratchInts(majors.length);
  let row = 0;
  for (; row < (packed.length & 3); row++) packed[row] = Math.imul(majors[row], radix) + minors[row];
  for (const end = packed.length | 0; row < end; row += 4) {
    packed[row] = Math.imul(majors[row], radix) + minors[row];
    packed[row + 1] = Math.imul(majors[row + 1], radix) + minors[row + 1];
    packed[row + 2] = Math.imul(majors[row + 2], radix) + minors[row + 2];
    packed[row + 3] = Math.imul(majors[row + 3], radix) + minors[row + 3];
  }
  return packed;
}
