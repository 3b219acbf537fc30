import type { DecimalDtype } from "../core/dtype.js";

// The compiler counts digits with tuples.

export type Digits<Count, Done extends 0[] = []> = `${Done["length"]}` extends Count
  ? Done
  : Digits<Count, [...Done, 0]>;

/** The twin of `scaleOf`. */
export type ScaleOf<D> = D extends `decimal[${infer Count}]` ? Digits<Count> : [];

/** The digits of a fraction, less the zeros at its end. */
export type DigitsIn<Fraction, Done extends 0[] = []> = Fraction extends `${infer Rest}0`
  ? DigitsIn<Rest>
  : Fraction extends `${string}${infer Rest}`
    ? DigitsIn<Rest, [...Done, 0]>
    : Done;

/** Behind `infer`, TypeScript 5.9 does not try to relate the spreads while they are generic, which overflows its stack. */
export type Joined<A, B> = [A, B] extends [infer First extends 0[], infer Second extends 0[]]
  ? [...First, ...Second]
  : never;

export type IsAtLeast<A, B extends 0[]> = A extends [...B, ...0[]] ? true : false;

/** The twin of `decimalOf`, or never past the largest scale. */
export type DecimalOf<Count extends 0[]> = Extract<`decimal[${Count["length"]}]`, DecimalDtype>;

/**
 * Marks a number literal with the decimal that it stands for beside one. The key is optional so that any two
 * float literals have assignable types, as a variable that holds one and then another needs.
 */
export type Places<Count extends 0[]> = Count extends unknown
  ? { readonly [Key in DecimalOf<Count>]?: true }
  : never;

/** The decimal that a literal stands for, if it has one. */
export type DecimalFor<T> = keyof T & DecimalDtype;
