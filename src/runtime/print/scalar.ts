import { type Dtype, type EnumDtype, kindOf, type StructDtype } from "../../core/dtype.js";
import type { Integer, Scalar, StructScalar } from "../../core/scalar.js";
import { formatFloat } from "./float.js";
import { formatDate, formatDatetime } from "./time.js";

/** A value as Polars shows it, neither shortened nor escaped. */
export function formatScalar(value: Scalar, dtype: Dtype): string {
  if (value === null) return "null";
  switch (kindOf(dtype)) {
    case "f64":
      return formatFloat(value as number);
    case "date":
      return formatDate(value as number);
    case "datetime":
      return formatDatetime(value as Integer);
    case "enum":
      return (dtype as EnumDtype).values[value as number];
    case "struct": {
      const members = Object.entries((dtype as StructDtype).fields);
      return formatTuple(members.map(([name, field]) => [(value as StructScalar).get(name)!, field]));
    }
    default:
      return String(value);
  }
}

/** Several values in braces, with texts quoted: `{"egg",1}`. */
export function formatTuple(members: readonly [Scalar, Dtype][]): string {
  const texts = members.map(([value, dtype]) => {
    const text = formatScalar(value, dtype);
    return value !== null && (kindOf(dtype) === "str" || kindOf(dtype) === "enum") ? `"${text}"` : text;
  });
  return `{${texts.join(",")}}`;
}
