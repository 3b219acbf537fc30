import { fitsI64, type Integer } from "./scalar.js";

// Decimal numbers to and from text, with no float in between. A decimal is held as a count of its last digit's units.

/** A number as it is written: `digits` times ten to the power `exponent`. */
export interface Numeral {
  readonly isNegative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

/** Reads `-12.50` or `1.5e-7`. */
export function numeralOf(text: string): Numeral | undefined {
  const parts = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (parts === null) return undefined;
  const [, sign, whole, fraction = "", power = "0"] = parts;
  return { isNegative: sign === "-", digits: whole + fraction, exponent: Number(power) - fraction.length };
}

function trailingZeros(digits: string): number {
  let count = 0;
  while (digits[digits.length - 1 - count] === "0") count++;
  return count;
}

/** The fewest digits after the point that hold it exactly. */
export function placesOf({ digits, exponent }: Numeral): number {
  const zeros = trailingZeros(digits);
  return zeros === digits.length ? 0 : Math.max(0, -exponent - zeros);
}

/** No more digits than this fit 64 bits. */
const MOST_DIGITS = 19;

/** It gives undefined for text that is no number, has digits past the scale, or does not fit 64 bits. */
export function parseDecimal(text: string, scale: number): Integer | undefined {
  const numeral = numeralOf(text);
  if (numeral === undefined || placesOf(numeral) > scale) return undefined;
  const digits = numeral.digits.replace(/^0+/, "");
  if (digits === "") return 0;
  const length = digits.length + numeral.exponent + scale;
  if (length > MOST_DIGITS) return undefined;
  const units = (numeral.isNegative ? "-" : "") + digits.slice(0, length).padEnd(length, "0");
  if (Number.isSafeInteger(Number(units))) return Number(units);
  return fitsI64(BigInt(units)) ? BigInt(units) : undefined;
}

/** A number stands for its shortest text. */
export function decimalOfNumber(value: number, scale: number): Integer | undefined {
  // No two numerals of up to fifteen digits are the same float, so these units are the shortest text's.
  const units = Math.round(value * 10 ** scale);
  return Math.abs(units) < 1e15 && units / 10 ** scale === value
    ? units + 0
    : parseDecimal(String(value), scale);
}

/** With every digit of the scale: `12.50`. */
export function decimalToText(units: Integer, scale: number): string {
  if (scale === 0) return String(units);
  const digits = String(units < 0 ? -units : units).padStart(scale + 1, "0");
  return `${units < 0 ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The nearest float. A safe integer and a power of ten are both exact, so their quotient is rounded only once. */
export function decimalToNumber(units: Integer, scale: number): number {
  return typeof units === "number" ? units / 10 ** scale : Number(decimalToText(units, scale));
}
