import { type Column, intColumn } from "../../columns/column.js";
import type { Codes } from "./codes.js";

/** A key whose stored integers are few and tell its values apart, so that it needs no codes made for it. */
export interface Digit {
  readonly column: Column & { readonly values: Int32Array | Uint8Array };
  readonly min: number;
  readonly span: number;
}

/** The keys as the digits of one number, if a table that it indexes would be well filled by this many rows. */
export function digitsOf(keys: readonly Column[], rows: number): Digit[] | null {
  const digits = keys.map(digitOf);
  return digits.every((digit) => digit !== null) && spanOf(digits) <= rows / 2 + 1024 ? digits : null;
}

export function spanOf(digits: readonly Digit[]): number {
  return digits.reduce((product, { span }) => product * span, 1);
}

export function codesAsDigit({ values, span }: Codes): Digit {
  return { column: intColumn("u32", values, null, 0, span) as Digit["column"], min: 0, span };
}

function digitOf(column: Column): Digit | null {
  if (column.validity !== null) return null;
  switch (column.storage) {
    case "bool":
      return { column, min: 0, span: 2 };
    case "int": {
      const { values, min, max } = column;
      return values instanceof Int32Array
        ? { column: column as Digit["column"], min, span: max - min + 1 }
        : null;
    }
    case "text":
      return column.distinct ? codesAsDigit({ values: column.values, span: column.dictionary.length }) : null;
    case "float":
    case "struct":
    case "list":
      return null;
  }
}
