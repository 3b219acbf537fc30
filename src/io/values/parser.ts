/**
 * A notation is one way to read a column: its decimal mark, or the order of its dates' parts. Each is a bit,
 * so that the notations which are still possible make a mask.
 */
export const DECIMALS = { ".": 1, ",": 2 } as const;
export const DATE_ORDERS = { dmy: 1, mdy: 2, ymd: 4 } as const;
export const ANY_NOTATION = 7;

export function firstNotation(notations: number): number {
  return notations & -notations;
}

/**
 * What a text shows about its column, as bits. The lowest three are the notations in which it is valid, and
 * the next three those in which it needs the wider dtype: f64 rather than i64, or datetime rather than date.
 * A decimal or a zoned datetime has no wider dtype, so there they are the notations in which it does not fit.
 * It is 0 for a text that is not a value at all.
 */
export type Traits = number;

export const WIDE_SHIFT = 3;
/** Its value depends on the notation, as with `1,234` and `03/04/2026`. */
export const AMBIGUOUS = 64;
/** Its value depends on the notation, but nearly every file means the first, as with `1.234`. */
export const NEARLY_PLAIN = 128;
/** It is an integer past 2^53, whose value is in `exact`. */
export const LONG = 256;
export const TRAITS_COUNT = 512;

/** The dtypes that one parser reads, named after the widest of them. */
export type Family = "f64" | "datetime" | "bool" | "duration";

/** Reads one family of values. Results are left in fields, so that reading a cell allocates nothing. */
export interface ValueParser {
  readonly narrow: "i64" | "date" | "bool" | "duration";
  readonly wide: Family;
  /** The notations that the options allow. */
  readonly notations: number;
  /** The last value, in the first of the possible notations that it fits. Dates count microseconds. */
  readonly value: number;
  readonly exact: bigint;
  /** The quick way, for the commonest spellings. 0 means only that `parseText` has to look. */
  parseBytes(bytes: Uint8Array, start: number, end: number, possible: number): Traits;
  parseText(text: string, possible: number): Traits;
  /** Why a text does not fit, where the dtype's parameter is the cause. It ends a message. */
  causeOf?(text: string, possible: number): string | undefined;
}
