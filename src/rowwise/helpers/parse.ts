import { readI64, readU32 } from "../../core/dtypes/numbers.js";
import type { Integer } from "../../core/scalar.js";

// Each gives undefined for text that it cannot read. As in Polars, no space is allowed around a number.

export function parseI64(text: string): Integer | undefined {
  if (!/^[+-]?\d+$/.test(text)) return undefined;
  const rounded = Number(text);
  if (Number.isSafeInteger(rounded)) return rounded + 0;
  return Math.abs(rounded) <= 2 ** 63 ? readI64(BigInt(text)) : undefined;
}

export function parseU32(text: string): number | undefined {
  return text[0] === "-" ? undefined : readU32(parseI64(text));
}

export function parseFloat64(text: string): number | undefined {
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (/^[+-]?inf(?:inity)?$/i.test(text)) return text[0] === "-" ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(text) ? NaN : undefined;
}
