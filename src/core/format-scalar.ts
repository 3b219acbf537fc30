import { baseOf, type Dtype, isOf } from "./dtype.js";
import { definitionOf } from "./dtypes/kinds.js";
import type { Scalar } from "./scalar.js";

/** A value as Polars shows it, neither shortened nor escaped. */
export function formatScalar(value: Scalar, dtype: Dtype): string {
  return value === null ? "null" : definitionOf(dtype).format(value as never, baseOf(dtype), formatMember);
}

/** A value among others, where a text is quoted. */
function formatMember(value: Scalar, dtype: Dtype): string {
  const text = formatScalar(value, dtype);
  return value !== null && isOf(dtype, "textual") ? `"${text}"` : text;
}

/** Several values in braces: `{"egg",1}`. */
export function formatTuple(members: readonly [Scalar, Dtype][]): string {
  return `{${members.map(([value, dtype]) => formatMember(value, dtype)).join(",")}}`;
}
