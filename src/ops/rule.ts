import type { Kind, Primitive } from "../core/dtype.js";

/**
 * What may be done to which dtypes, and what comes of it. Rules are literal data: the run-time
 * checker (`plan/check-call.ts`) reads their values, and the compiler (`types/apply.ts`) their types.
 */
export interface Rule {
  /** How many expressions it takes, counting the one that it is called on. */
  readonly operands: 0 | 1 | 2 | 3 | "many";
  /**
   * The operands meet at one dtype, whose kind picks the result. A kind that is not listed is refused.
   * An operation whose result takes more than this look-up has an entry in the checker's `TYPINGS`.
   */
  readonly returns: Returns;
  readonly nulls: NullRule;
  /** Completes "cannot … i64 and str". The default is "use NAME on". */
  readonly verb?: string;
  /** Integers stay integers beside floats, instead of being converted, so that the result is exact. */
  readonly exact?: true;
  /** An enum may meet text or another enum, as text. */
  readonly enumAsText?: true;
  /** Plain values that follow the operands. */
  readonly parameters?: readonly Parameter[];
  /** Plain values in a last object argument. */
  readonly settings?: readonly Parameter[];
}

export type Returns = { readonly [K in Kind]?: Primitive | "same" };

/** When the result may be null. */
export type NullRule =
  | "never"
  | "always"
  /** When any operand may be. */
  | "any"
  /** Only when every operand may be. */
  | "all"
  /** When the first operand may be. */
  | "first"
  /** As "any", and also when an integer divisor may be zero. */
  | "divisor"
  /** As "first", and also when there are no values. */
  | "empty";

export interface Parameter {
  readonly name: string;
  /** A kind of value, or the texts that are allowed. */
  readonly accepts: ParameterKind | readonly string[];
  /** A parameter without a fallback is required. */
  readonly fallback?: string | number | boolean | null;
}

export function required<const Name extends string, const Accepts>(
  name: Name,
  accepts: Accepts,
): { readonly name: Name; readonly accepts: Accepts } {
  return { name, accepts };
}

export function optional<const Name extends string, const Accepts, const Fallback>(
  name: Name,
  accepts: Accepts,
  fallback: Fallback,
): { readonly name: Name; readonly accepts: Accepts; readonly fallback: Fallback } {
  return { name, accepts, fallback };
}

export type ParameterKind =
  | "integer"
  | "count"
  | "size"
  | "fraction"
  | "number"
  | "text"
  | "pattern"
  | "interval"
  | "flag"
  | "dtype"
  | "function"
  | "list";

/** The checked parameters and settings of one call, by name. */
export type Options = Readonly<Record<string, unknown>>;

/** A regular expression as plain data. A parameter that accepts a "pattern" holds this or literal text. */
export interface Pattern {
  readonly source: string;
  readonly flags: string;
}

/** What a parameter that accepts an "interval" holds: `"15m"` is 15 of `"m"`. */
export interface Interval {
  readonly count: number;
  readonly unit: "us" | "ms" | "s" | "m" | "h" | "d" | "w" | "mo" | "q" | "y";
}

/** With `strict: false`, any operation's result may be null. */
export const STRICT = optional("strict", "flag", true);

export const ARITHMETIC = { u32: "i64", i64: "i64", f64: "f64" } as const;
export const NUMBER_TO_FLOAT = { u32: "f64", i64: "f64", f64: "f64" } as const;

type Each<Kinds extends Kind, Result> = { readonly [K in Kinds]: Result };
type Result = Primitive | "same";

/** The kinds that have an order, each giving `result`. */
export function ordered<const R extends Result>(result: R): Each<Exclude<Kind, "struct">, R> {
  const numbers = { u32: result, i64: result, f64: result };
  return { ...numbers, str: result, bool: result, date: result, datetime: result, enum: result };
}

/** Every kind, each giving `result`. */
export function anything<const R extends Result>(result: R): Each<Kind, R> {
  return { ...ordered(result), struct: result };
}
