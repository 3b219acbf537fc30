import { type BaseDtype, type Kind, kindOf, sameDtype } from "../core/dtype.js";

/** Whether every value has a result, or some fail. */
export type Coverage = "total" | "partial";

const FROM_INTEGER = {
  i64: "total",
  u32: "partial",
  f64: "total",
  bool: "total",
  str: "total",
  date: "partial",
  datetime: "partial",
  duration: "total",
  decimal: "partial",
} as const;

/** Every cast that there is, by the kinds that it goes from and to. Both checkers refuse the rest. */
export const CASTS = {
  i64: FROM_INTEGER,
  u32: FROM_INTEGER,
  f64: { i64: "partial", u32: "partial", f64: "total", decimal: "partial", bool: "total", str: "total" },
  bool: { i64: "total", u32: "total", f64: "total", bool: "total", str: "total" },
  str: {
    i64: "partial",
    u32: "partial",
    f64: "partial",
    bool: "partial",
    date: "partial",
    datetime: "partial",
    duration: "partial",
    decimal: "partial",
    enum: "partial",
    str: "total",
  },
  date: { i64: "total", date: "total", datetime: "total", str: "total" },
  datetime: { i64: "total", date: "total", datetime: "total", str: "total" },
  duration: { i64: "total", duration: "total", str: "total" },
  decimal: { i64: "total", u32: "partial", f64: "total", decimal: "partial", bool: "total", str: "total" },
  // From one enum to another, the checker casts by way of text.
  enum: { i64: "total", u32: "total", enum: "partial", str: "total" },
  struct: {},
  // The checker casts a list by casting its items.
  list: {},
} as const satisfies Record<Kind, { readonly [To in Kind]?: Coverage }>;

/** Undefined where there is no such cast. */
export function coverageOfCast(from: BaseDtype, to: BaseDtype): Coverage | undefined {
  const targets: { readonly [To in Kind]?: Coverage } = CASTS[kindOf(from)];
  const coverage = targets[kindOf(to)];
  return coverage !== undefined && sameDtype(from, to) ? "total" : coverage;
}
