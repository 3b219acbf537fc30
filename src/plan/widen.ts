import {
  type BaseDtype,
  baseOf,
  type Dtype,
  isNullable,
  kindOf,
  type ListDtype,
  listOf,
  sameDtype,
  scaleOf,
  withNullability,
} from "../core/dtype.js";

/** Which of two different dtypes both widen to, by their kinds. The compiler reads these tables too. */
export const WIDER = {
  "u32 i64": "second",
  "i64 u32": "first",
  "u32 f64": "second",
  "f64 u32": "first",
  "i64 f64": "second",
  "f64 i64": "first",
  "u32 decimal": "second",
  "decimal u32": "first",
  "i64 decimal": "second",
  "decimal i64": "first",
  "decimal decimal": "finer",
  "date datetime": "second",
  "datetime date": "first",
  "list list": "items",
} as const;

/** What can be compared besides, though no dtype holds both: instants in any zones, and a decimal as a float. */
export const COMPARED_AS = {
  "datetime datetime": "first",
  "decimal f64": "second",
  "f64 decimal": "first",
} as const;

type Choice = (typeof WIDER)[keyof typeof WIDER];

/** The dtype to which two dtypes can both be coerced, if there is one. */
export function commonDtype(a: BaseDtype, b: BaseDtype): BaseDtype | undefined {
  return sameDtype(a, b) ? a : chosen(WIDER, a, b);
}

/** As `commonDtype`, for values that are only to be compared. */
export function comparableDtype(a: BaseDtype, b: BaseDtype): BaseDtype | undefined {
  return commonDtype(a, b) ?? chosen(COMPARED_AS, a, b);
}

/** As `commonDtype`, and nullable if either is. */
export function commonNullable(a: Dtype, b: Dtype): Dtype | undefined {
  const base = commonDtype(baseOf(a), baseOf(b));
  return base && withNullability(base, isNullable(a) || isNullable(b));
}

function chosen(
  table: Readonly<Record<string, Choice | undefined>>,
  a: BaseDtype,
  b: BaseDtype,
): BaseDtype | undefined {
  const choice = table[`${kindOf(a)} ${kindOf(b)}`];
  switch (choice) {
    case undefined:
      return undefined;
    case "first":
      return a;
    case "second":
      return b;
    case "finer":
      return scaleOf(a) >= scaleOf(b) ? a : b;
    case "items": {
      const item = commonNullable((a as ListDtype).item, (b as ListDtype).item);
      return item && listOf(item);
    }
  }
}
