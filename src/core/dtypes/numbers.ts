import { I64, U32 } from "../bounds.js";
import { Failure } from "../failure.js";
import { formatFloat } from "../format-float.js";
import { fitsI64, type Integer, PAST_SAFE, toInteger } from "../scalar.js";
import type { KindDefinition } from "./definition.js";
import { helper } from "./recipe.js";

export const i64: KindDefinition<"i64"> = {
  storage: "int",
  bounds: () => I64,
  parser: () => helper({ readI64 }),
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
  hint: () => "",
  converter: () => null,
  format: String,
  heading: () => "u32",
};

export const f64: KindDefinition<"f64"> = {
  storage: "float",
  bounds: () => null,
  parser: () => helper({ readF64 }),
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
