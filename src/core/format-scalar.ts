import { type Dtype, type EnumDtype, kindOf, type StructDtype } from "./dtype.js";
import type { Integer, Scalar, StructScalar } from "./scalar.js";
import { datetimeToText, dateToText } from "./text-forms.js";
import { formatFloat } from "./format-float.js";

/** A value as Polars shows it, neither shortened nor escaped. */
export function formatScalar(value: Scalar, dtype: Dtype): string {
  if (value === null) return "null";
  switch (kindOf(dtype)) {
    case "f64":
      return formatFloat(value as number);
    case "date":
      return dateToText(value as number);
    case "datetime":
      // The fraction of a second has six digits, three or none.
      return datetimeToText(value as Integer).replace(/(\.000)?000$/, "");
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
