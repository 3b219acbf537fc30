import type { ListDtype, Primitive } from "../core/dtype.js";
import type { Kinds } from "../core/dtypes/families.js";

/** One row of a rule: which values an operation takes, and what it then gives. Pairs are tried first. */
export type Signature = Common | Pair | Apart;

/** The values are coerced to one dtype, which is of these kinds. No two such rows of a rule share a kind. */
export interface Common {
  readonly common: readonly Kinds[];
  /** They are then cast to this, so that no engine sees their own dtype. */
  readonly via?: "f64";
  readonly gives: Result;
}

/** Two values, which each keep their dtype, as in `datetime + duration`. The first row that fits decides. */
export interface Pair {
  readonly pair: readonly [left: readonly Kinds[], right: readonly Kinds[]];
  readonly via?: "f64";
  readonly gives: Result;
}

/** Any number of values, which each keep their dtype and are of these kinds. It is a rule's only row. */
export interface Apart {
  readonly apart: readonly Kinds[];
  readonly gives: Result;
}

/** A dtype, or the name of a way to work one out. */
export type Result = Primitive | ListDtype | ResultFunction;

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
  /** The option `dtype`, which the rule derives from its other options. */
  | "declared"
  /** A decimal with the sum of the two scales. */
  | "product"
  /** A list of the value's dtype. */
  | "list"
  /** A list of all the values, and of the items of those that are lists. */
  | "allItems"
  /** An item of the list, or null. */
  | "item"
  /** A bool, with the list's items and the value coerced for comparing. */
  | "hasItem"
  /** What the option `body` gives for a list's items: one value if the rule's `perList` is an aggregate, or a list. */
  | "ofItems"
  /** The same list, where `body` is a condition on its items. */
  | "keptItems"
  /** An enum of the option `labels`, or text, with the option `breaks` coerced to the operand's dtype. */
  | "bucket"
  /** The same dtype, with the options `old` and `new` coerced to it. */
  | "replaced"
  /** The dtype of the options `new` and `default`, with `old` coerced to the operand's. */
  | "mapped";

// Rows that many rules share.

/** Integers give i64, and floats f64. */
export const ARITHMETIC = [
  { common: ["integer"], gives: "i64" },
  { common: ["f64"], gives: "f64" },
] as const satisfies Signature[];

/** As `ARITHMETIC`, and a decimal or a duration stays what it is. */
export const AMOUNTS = [
  ...ARITHMETIC,
  { common: ["decimal", "duration"], gives: "same" },
] as const satisfies Signature[];

/** As `AMOUNTS`, and bools count as 1 and 0. */
export const TOTAL = [...AMOUNTS, { common: ["bool"], gives: "u32" }] as const satisfies Signature[];

export const NUMBER_TO_FLOAT = [
  { common: ["number"], gives: "f64" },
  { common: ["decimal"], via: "f64", gives: "f64" },
] as const satisfies Signature[];

/** As `NUMBER_TO_FLOAT`, and durations give a duration, to the nearest microsecond. */
export const AVERAGE = [
  ...NUMBER_TO_FLOAT,
  { common: ["duration"], gives: "same" },
] as const satisfies Signature[];

export const ANY_TO_SAME = [{ common: ["any"], gives: "same" }] as const satisfies Signature[];
export const ANY_TO_BOOL = [{ common: ["any"], gives: "bool" }] as const satisfies Signature[];
export const ANY_TO_COUNT = [{ common: ["any"], gives: "u32" }] as const satisfies Signature[];
export const ORDERED_TO_SAME = [{ common: ["ordered"], gives: "same" }] as const satisfies Signature[];
export const BOOL_TO_BOOL = [{ common: ["bool"], gives: "bool" }] as const satisfies Signature[];
