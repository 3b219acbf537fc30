import { decimalOfNumber, numeralOf, placesOf } from "../core/decimal.js";
import { type BaseDtype, decimalOf, isOf, kindOf, MAX_SCALE, zoneOf } from "../core/dtype.js";
import type { Rule } from "../ops/rule.js";
import { type Checked, type CheckedLiteral, checkedLiteral } from "./checked.js";
import { castTo, fromText } from "./coerce.js";

/** Gives literals the dtypes that their neighbours call for. Its twin for the compiler is `types/adapt.ts`. */
export function adaptLiterals({ text }: Rule, values: readonly Checked[]): readonly Checked[] {
  if (text === "instant" && values.every(isText)) return values.map(asInstant);
  const lender = values.find(({ dtype }) => lendsParameter(dtype));
  const shifts =
    (text === "duration" || text === "durationOrInstant") &&
    values.some(({ dtype }) => isOf(dtype, "instant"));
  if (lender === undefined && !shifts) return values;
  return values.map((value) => {
    if (!isText(value)) return lender === undefined ? value : beside(lender.dtype, value);
    const isDuration = shifts && (text === "duration" || !startsAsDate(value.value));
    return isDuration ? fromText(value.value, "duration") : value;
  });
}

function lendsParameter(dtype: BaseDtype): boolean {
  const kind = kindOf(dtype);
  return kind !== dtype && (kind === "decimal" || kind === "datetime");
}

type Text = CheckedLiteral & { readonly value: string };

export function isText(value: Checked): value is Text {
  return value.kind === "literal" && typeof value.value === "string";
}

function startsAsDate(text: string): boolean {
  return /^[+-]?\d+-\d+-\d/.test(text);
}

function asInstant({ value }: Text): Checked {
  return fromText(value, value.includes(":") ? "datetime" : "date");
}

/** Beside a decimal, a number stands for its shortest text. Beside a zoned datetime, a `Date` takes the zone. */
export function beside(lender: BaseDtype, value: Checked): Checked {
  if (isOf(lender, "decimal"))
    return value.kind === "literal" && value.dtype === "f64" ? asDecimal(value) : value;
  if (zoneOf(lender) === null || value.dtype !== "datetime" || value.length !== "constant") return value;
  return value.kind === "literal" ? { ...value, dtype: lender } : castTo(value, lender);
}

function asDecimal(literal: CheckedLiteral): Checked {
  const numeral = numeralOf(String(literal.value));
  const scale = numeral === undefined ? 0 : placesOf(numeral);
  if (scale === 0 || scale > MAX_SCALE) return literal;
  return checkedLiteral(decimalOfNumber(literal.value as number, scale)!, decimalOf(scale));
}
