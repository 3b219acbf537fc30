import { U32_MAX } from "./scalar.js";
import { MAX_DAYS, MICROS_PER_DAY } from "./time.js";

/** An interval that holds every value of an integer. Past 2^53 its ends are rounded outwards. */
export interface Bounds {
  readonly min: number;
  readonly max: number;
}

export const between = (min: number, max: number): Bounds => ({ min, max });

export const FLAG = between(0, 1);
export const INT32 = between(-(2 ** 31), 2 ** 31 - 1);
export const SAFE = between(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const U32 = between(0, U32_MAX);
export const I64 = between(-(2 ** 63), 2 ** 63);
export const DATES = between(-MAX_DAYS, MAX_DAYS);
export const DATETIMES = between(-MAX_DAYS * MICROS_PER_DAY, MAX_DAYS * MICROS_PER_DAY);

export function isWithin(inner: Bounds, outer: Bounds): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

/** The part of `bounds` inside `limits`, or the nearest limit if there is none. */
export function clamp(bounds: Bounds, limits: Bounds): Bounds {
  const limit = (end: number): number => Math.min(Math.max(end, limits.min), limits.max);
  return between(limit(bounds.min), limit(bounds.max));
}

export function union(all: readonly Bounds[]): Bounds {
  return all.reduce((a, b) => between(Math.min(a.min, b.min), Math.max(a.max, b.max)));
}

/** The bounds of a function whose extremes lie at the ends of its operands' bounds. */
export function corners(a: Bounds, b: Bounds, at: (a: number, b: number) => number): Bounds {
  const ends = [at(a.min, b.min), at(a.min, b.max), at(a.max, b.min), at(a.max, b.max)];
  return between(Math.min(...ends) + 0, Math.max(...ends) + 0);
}

export function magnitude({ min, max }: Bounds): number {
  return Math.max(Math.abs(min), Math.abs(max));
}

/** The bounds of a floored quotient by a positive divisor, with room for the rounding of wide operands. */
export function quotientBounds(dividend: Bounds, divisor: Bounds): Bounds {
  const { min, max } = corners(dividend, divisor, (a, b) => a / b);
  const slack = isWithin(dividend, SAFE) ? 0 : 2 ** -50;
  return between(Math.floor(min - Math.abs(min) * slack), Math.floor(max + Math.abs(max) * slack));
}
