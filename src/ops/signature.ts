import type { Primitive } from "../core/dtype.js";
import type { Kinds } from "../core/dtypes/families.js";

/** One row of a rule: which values an operation takes, and what it then gives. Pairs are tried first. */
export type Signature = Common | Pair | Apart;

/** The values are coerced to one dtype, which is of these kinds. No two such rows of a rule share a kind. */
export interface Common {
  readonly common: readonly Kinds[];
  readonly gives: Result;
}

/** Two values, which each keep their dtype, as in `datetime + duration`. The first row that fits decides. */
export interface Pair {
  readonly pair: readonly [left: readonly Kinds[], right: readonly Kinds[]];
  readonly gives: Result;
}

/** Any number of values, which each keep their dtype and are of these kinds. It is a rule's only row. */
export interface Apart {
  readonly apart: readonly Kinds[];
  readonly gives: Result;
}

/** A dtype, or the name of a way to work one out. */
export type Result = Primitive | ResultFunction;

/** Each is written once for the run-time checker, in `plan/results.ts`, and once for the compiler. */
export type ResultFunction =
  /** The dtype that the values have in common, or that of the first. */
  | "same"
  /** The dtype of the second of a pair. */
  | "second"
  /** The option `dtype`, which a user's function is to give. */
  | "stated"
  /** The option `dtype`, if the table of casts leads there. */
  | "cast"
  /** Text, with each value cast to text. */
  | "joined"
  /** A bool, with the option `values` coerced to the operand's dtype. */
  | "membership"
  /** A struct with a field for each value. */
  | "struct"
  /** The field of a struct that the option `name` picks. */
  | "field"
  /** A struct of a value and its count or proportion. */
  | "counts"
  /** f64 where ties are averaged, and otherwise u32. */
  | "ranks";

// Rows that many rules share.

/** Integers give i64, and floats f64. */
export const ARITHMETIC = [
  { common: ["integer"], gives: "i64" },
  { common: ["f64"], gives: "f64" },
] as const satisfies Signature[];

/** As `ARITHMETIC`, and bools count as 1 and 0. */
export const TOTAL = [...ARITHMETIC, { common: ["bool"], gives: "u32" }] as const satisfies Signature[];

export const NUMBER_TO_FLOAT = [{ common: ["number"], gives: "f64" }] as const satisfies Signature[];
export const ANY_TO_SAME = [{ common: ["any"], gives: "same" }] as const satisfies Signature[];
export const ANY_TO_BOOL = [{ common: ["any"], gives: "bool" }] as const satisfies Signature[];
export const ANY_TO_COUNT = [{ common: ["any"], gives: "u32" }] as const satisfies Signature[];
export const ORDERED_TO_SAME = [{ common: ["ordered"], gives: "same" }] as const satisfies Signature[];
export const BOOL_TO_BOOL = [{ common: ["bool"], gives: "bool" }] as const satisfies Signature[];
