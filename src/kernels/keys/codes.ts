import type { IntColumn } from "../../columns/column.js";
import { scratchInts } from "../../columns/scratch.js";
import { WORD } from "../../columns/words.js";

/**
 * A key squeezed into one word a row, with no nulls. A row's code is `(value - base) >>> 0`, which is
 * below `span`. The base lets a narrow column serve as it is, without a copy.
 */
export interface Codes {
  readonly values: Int32Array;
  readonly base: number;
  readonly span: number;
}

/** Codes in the order of the integers, or null when their range leaves no room in a word for a null code. */
export function intCodes({ values, min, max }: IntColumn): Codes | null {
  const span = max - min + 1;
  if (span >= WORD || values instanceof BigInt64Array) return null;
  if (values instanceof Int32Array) return { values, base: min | 0, span };
  const offsets = scratchInts(values.length);
  for (let row = 0; row < values.length; row++) offsets[row] = values[row] - min;
  return { values: offsets, base: 0, span };
}

export function boolCodes(values: Uint8Array): Codes {
  const codes = scratchInts(values.length);
  codes.set(values);
  return { values: codes, base: 0, span: 2 };
}

/** Gives null rows a code of their own, below or above all the others. */
export function withNullCode(codes: Codes, validity: Uint8Array | null, nullsLast: boolean): Codes {
  if (validity === null) return codes;
  const { values, span } = codes;
  const base = nullsLast ? codes.base : (codes.base - 1) | 0;
  const nullValue = nullsLast ? (base + span) | 0 : base;
  const filled = scratchInts(values.length);
  for (let row = 0; row < values.length; row++) {
    filled[row] = nullValue ^ ((nullValue ^ values[row]) & -validity[row]);
  }
  return { values: filled, base, span: span + 1 };
}

/** Mixed radix: two codes as the digits of one, which keeps their order. Null when that needs more than a word. */
export function packCodes(major: Codes, minor: Codes): Codes | null {
  const span = major.span * minor.span;
  if (span > WORD) return null;
  const { values: majors } = major;
  const { values: minors } = minor;
  const radix = minor.span | 0;
  const packed = scratchInts(majors.length);
  for (let row = 0; row < packed.length; row++) packed[row] = Math.imul(majors[row], radix) + minors[row];
  return { values: packed, base: (Math.imul(major.base, radix) + minor.base) | 0, span };
}
