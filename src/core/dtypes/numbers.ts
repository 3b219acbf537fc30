import { I64, U32 } from "../bounds.js";
import { numeralOf, parseDecimal } from "../decimal.js";
import { Failure } from "../failure.js";
import { formatFloat } from "../format-float.js";
import { fitsI64, type Integer, PAST_SAFE, toInteger } from "../scalar.js";
import type { KindDefinition } from "./definition.js";
import { helper } from "./recipe.js";

export const i64: KindDefinition<"i64"> = {
  storage: "int",
  bounds: () => I64,
  parser: () => helper({ readI64 }),
  coerce: (value) => wholeIn(value) ?? value,
  hint: (value) => (Number.isInteger(value) ? "; a number past 2^53 may be rounded, so give a bigint" : ""),
  converter: (_, { int64 }) =>
    ({ number: helper({ asSafeNumber }), bigint: helper({ asBigInt }), either: null })[int64],
  format: String,
  heading: () => "i64",
};

export const u32: KindDefinition<"u32"> = {
  storage: "int",
  bounds: () => U32,
  parser: () => helper({ readU32 }),
  coerce: (value) => wholeIn(value) ?? value,
  hint: () => "",
  converter: () => null,
  format: String,
  heading: () => "u32",
};

export const f64: KindDefinition<"f64"> = {
  storage: "float",
  bounds: () => null,
  parser: () => helper({ readF64 }),
  coerce: (value) => floatIn(value) ?? value,
  hint: () => "",
  converter: () => null,
  format: formatFloat,
  heading: () => "f64",
};

// Adding 0 turns -0 into 0, which integers do not have.

export function readI64(value: unknown): Integer | undefined {
  if (typeof value === "bigint") return fitsI64(value) ? toInteger(value) : undefined;
  return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
}

export function readU32(value: unknown): number | undefined {
  return typeof value === "number" && value >>> 0 === value ? value + 0 : undefined;
}

export function readF64(value: unknown): number | undefined {
  return typeof value === "number" ? value : undefined;
}

export function asSafeNumber(integer: Integer): number | Failure {
  return typeof integer === "bigint" ? new Failure(`{} ${PAST_SAFE}`, [integer]) : integer;
}

function asBigInt(integer: Integer): bigint {
  return BigInt(integer);
}

function wholeIn(value: unknown): Integer | undefined {
  if (typeof value === "bigint") return toInteger(value);
  return typeof value === "string" ? parseDecimal(value, 0) : undefined;
}

/** The float that a text or a bigint spells, if that keeps every digit of it. */
export function floatIn(value: unknown): number | undefined {
  if (typeof value !== "string" && typeof value !== "bigint") return undefined;
  const text = String(value);
  if (/^(NaN|[+-]?Infinity)$/.test(text)) return Number(text);
  const digits = numeralOf(text)?.digits.replace(/^0+|0+$/g, "");
  if (digits === undefined || digits.length > 100) return undefined;
  const float = Number(text);
  const kept = numeralOf(float.toExponential(Math.max(digits.length - 1, 0)))?.digits;
  return kept?.replace(/^0+$/, "") === digits ? float : undefined;
}
