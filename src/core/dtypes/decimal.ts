import { I64 } from "../bounds.js";
import {
  decimalOfNumber,
  decimalToNumber,
  decimalToText,
  numeralOf,
  parseDecimal,
  placesOf,
} from "../decimal.js";
import type { Integer } from "../scalar.js";
import type { KindDefinition } from "./definition.js";
import { madeFrom } from "./recipe.js";
import { type DecimalDtype, scaleOf } from "./shapes.js";

/** An integer that counts the last digit's units: hundredths, at scale 2. */
export const decimal: KindDefinition<DecimalDtype> = {
  storage: "int",
  bounds: () => I64,
  parser: (dtype) => madeFrom({ decimalParser }, scaleOf(dtype)),
  coerce: (value) => value,
  hint(value, dtype) {
    const numeral = typeof value === "object" ? undefined : numeralOf(String(value));
    if (numeral === undefined) return '; give text such as "12.50", a bigint or a number';
    return placesOf(numeral) > scaleOf(dtype)
      ? `; it has more than ${scaleOf(dtype)} digits after its point`
      : "; it does not fit 64 bits at that scale";
  },
  converter: (dtype, forms) =>
    forms.decimal === "text"
      ? madeFrom({ decimalWriter }, scaleOf(dtype))
      : madeFrom({ decimalRounder }, scaleOf(dtype)),
  format: (units: Integer, dtype) => decimalToText(units, scaleOf(dtype)),
  heading: (dtype) => dtype,
};

export function decimalParser(scale: number): (value: unknown) => Integer | undefined {
  return (value) => {
    if (typeof value === "number") return decimalOfNumber(value, scale);
    return typeof value === "string" || typeof value === "bigint"
      ? parseDecimal(String(value), scale)
      : undefined;
  };
}

export function decimalWriter(scale: number): (units: Integer) => string {
  return (units) => decimalToText(units, scale);
}

/** Gives the nearest float. */
export function decimalRounder(scale: number): (units: Integer) => number {
  return (units) => decimalToNumber(units, scale);
}
