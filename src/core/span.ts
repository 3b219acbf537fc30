import { type Dtype, isOf } from "./dtype.js";
import { MICROS_PER_DAY } from "./time.js";

/** A stretch of the calendar, such as `"1mo2d"`. Unlike a duration's, its days and months vary in length. */
export interface Span {
  /** As it was written. */
  readonly text: string;
  readonly months: number;
  readonly weeks: number;
  readonly days: number;
  readonly micros: number;
  /** The unit `i`, which counts along an index of integers. */
  readonly steps: number;
}

const UNITS = {
  y: ["months", 12],
  q: ["months", 3],
  mo: ["months", 1],
  w: ["weeks", 1],
  d: ["days", 1],
  h: ["micros", 3600e6],
  m: ["micros", 60e6],
  s: ["micros", 1e6],
  ms: ["micros", 1e3],
  us: ["micros", 1],
  i: ["steps", 1],
} as const;

const TERM = /(\d+)(mo|ms|us|[yqwdhmsi])/g;

/** A leading minus applies to every term. It gives undefined for other text, and for a count past 2^53. */
export function parseSpan(text: string): Span | undefined {
  const terms = text.replace(/^[+-]/, "");
  if (terms === "" || terms.replace(TERM, "") !== "") return undefined;
  const counts = { months: 0, weeks: 0, days: 0, micros: 0, steps: 0 };
  for (const [, count, unit] of terms.matchAll(TERM)) {
    const [part, size] = UNITS[unit as keyof typeof UNITS];
    counts[part] += (text.startsWith("-") ? -size : size) * Number(count);
  }
  return Object.values(counts).every(Number.isSafeInteger) ? Object.freeze({ text, ...counts }) : undefined;
}

export function isForwards({ months, weeks, days, micros, steps }: Span): boolean {
  return months + weeks + days + micros + steps > 0;
}

/** Which ends of a window belong to it. */
export type Closed = "left" | "right" | "both" | "none";

export function holdsStart(closed: Closed): boolean {
  return closed === "left" || closed === "both";
}

export function holdsEnd(closed: Closed): boolean {
  return closed === "right" || closed === "both";
}

/** Why values of this dtype cannot be moved by a span, as the end of a sentence, if they cannot. */
export function spanProblem({ months, weeks, days, micros, steps }: Span, dtype: Dtype): string | undefined {
  if (isOf(dtype, "integer"))
    return months || weeks || days || micros ? "must count integers, as '3i' does" : undefined;
  if (steps !== 0) return "counts integers, but these are times";
  return isOf(dtype, "date") && micros % MICROS_PER_DAY !== 0
    ? "is no whole number of days: cast to datetime first"
    : undefined;
}
