import { ARRAYS } from "../../codegen/form-arrays.js";
import type { KernelInput } from "../../codegen/kernel-source.js";
import { scratch } from "../../columns/scratch.js";
import { wordsOf, writeWords } from "../../columns/words.js";
import { type Scalar, toInteger } from "../../core/scalar.js";
import type { Form } from "../../rowwise/template/value.js";

/** What the typed arrays of all forms have in common. */
export interface Cells extends ArrayLike<number | bigint> {
  [row: number]: number | bigint;
  set(values: ArrayLike<number | bigint>, offset?: number): void;
  subarray(start: number, end: number): Cells;
  fill(value: number | bigint): Cells;
}

/** One slot's values for a block of rows, in scratch memory. A block is a whole number of words long. */
export interface Register {
  readonly form: Form;
  readonly values: Cells;
  readonly validity: Uint8Array | null;
}

/** Works on the first `count` rows of some registers, which are the rows from `start`. It may stop the run. */
export type Pass = (start: number, count: number) => Stop | null;

/** A row has no result, or an integer has passed 2^53 where the layout gambled that none would. */
export type Stop = "failed" | "inexact";

export function newRegister(form: Form, rows: number, validity: Uint8Array | null): Register {
  return { form, values: scratch(ARRAYS[form]!, rows) as Cells, validity };
}

export const newFlags = (rows: number): Uint8Array => scratch(Uint8Array, rows);

/** Four rows a word. */
export function packed(flags: ArrayLike<unknown>): Int32Array {
  const { buffer, byteOffset, length } = flags as Uint8Array;
  return new Int32Array(buffer, byteOffset, length >> 2);
}

export function asInput(values: ArrayLike<unknown>, validity: Uint8Array | null): KernelInput {
  return { values, validity, rows: null, dictionary: null, scalar: null };
}

/** Copies integers into a register of a wider form. */
export function widening({ values: narrow }: Register, { values: wide }: Register): Pass {
  const words = wide instanceof BigInt64Array ? wordsOf(wide) : null;
  return () => {
    if (words === null) wide.set(narrow);
    else writeWords(narrow as ArrayLike<number>, words);
    return null;
  };
}

/** Marks the rows that are valid in both. */
export function intersecting(a: Uint8Array, b: Uint8Array, both: Uint8Array): Pass {
  const [wordsOfA, wordsOfB, words] = [a, b, both].map(packed);
  return () => intersect(wordsOfA, wordsOfB, words);
}

function intersect(a: Int32Array, b: Int32Array, both: Int32Array): null {
  for (let i = 0; i < both.length; i++) both[i] = a[i] & b[i];
  return null;
}

export function scalarAt({ form, values, validity }: Register, row: number): Scalar {
  if (validity !== null && validity[row] === 0) return null;
  const value = values[row];
  if (typeof value === "bigint") return toInteger(value);
  return form === "bool" ? value === 1 : value;
}

/** A number, a bool or null, as a register of this form holds it. */
export function cellOf(scalar: Scalar, form: Form): number | bigint {
  return form === "bigint" ? BigInt((scalar as number | bigint | null) ?? 0) : Number(scalar);
}
