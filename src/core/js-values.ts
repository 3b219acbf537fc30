import { type Dtype, dtypeInFull, type EnumDtype, isNullable, kindOf, type Primitive } from "./dtype.js";
import { didYouMean } from "./nearest.js";
import { isRecord, keyReader } from "./records.js";
import { fitsI64, type Integer, type Scalar, toInteger } from "./scalar.js";
import { MILLIS_PER_DAY, parseIsoDate, parseIsoDatetime } from "./time.js";

/** Turns a user's value into a scalar, or gives undefined when it does not fit the dtype. */
export type ScalarParser = (value: unknown) => Scalar | undefined;

export function scalarParser(dtype: Dtype): ScalarParser {
  const parse =
    typeof dtype === "string"
      ? Object.values(READERS[kindOf(dtype) as Primitive])[0]
      : dtype.kind === "enum"
        ? enumParser(dtype.values)
        : structParser(Object.keys(dtype.fields), Object.values(dtype.fields).map(scalarParser));
  return isNullable(dtype) ? orNull(parse) : parse;
}

/** The parser of each plain dtype, under the name by which generated code calls it. */
export const READERS = {
  i64: { readI64 },
  u32: { readU32 },
  f64: { readF64 },
  str: { readStr },
  bool: { readBool },
  date: { readDate },
  datetime: { readDatetime },
};

export function orNull(parse: ScalarParser): ScalarParser {
  return (value) => (value === null ? null : parse(value));
}

export function readF64(value: unknown): number | undefined {
  return typeof value === "number" ? value : undefined;
}

export function readStr(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function readBool(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : undefined;
}

// Adding 0 turns -0 into 0, which integers do not have.

export function readI64(value: unknown): Integer | undefined {
  if (typeof value === "bigint") return fitsI64(value) ? toInteger(value) : undefined;
  return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
}

export function readU32(value: unknown): number | undefined {
  return typeof value === "number" && value >>> 0 === value ? value + 0 : undefined;
}

export function readDate(value: unknown): number | undefined {
  if (typeof value === "string") return parseIsoDate(value);
  const millis = millisOf(value);
  const days = Math.floor(millis / MILLIS_PER_DAY);
  return days * MILLIS_PER_DAY === millis ? days : undefined;
}

export function readDatetime(value: unknown): Integer | undefined {
  if (typeof value === "string") return parseIsoDatetime(value);
  const millis = millisOf(value);
  if (Number.isNaN(millis)) return undefined;
  return Number.isSafeInteger(millis * 1000) ? millis * 1000 : BigInt(millis) * 1000n;
}

/** NaN for anything but a valid Date. */
function millisOf(value: unknown): number {
  return value instanceof Date ? value.getTime() : NaN;
}

export function enumParser(values: readonly string[]): (value: unknown) => number | undefined {
  const positions = new Map<unknown, number>(values.map((value, position) => [value, position]));
  return (value) => positions.get(value);
}

export function structParser(names: readonly string[], parsers: readonly ScalarParser[]): ScalarParser {
  const members = names.map((name, i) => [name, keyReader(name), parsers[i]] as const);
  return (value) => {
    if (!isRecord(value)) return undefined;
    const struct = new Map<string, Scalar>();
    for (const [name, read, parse] of members) {
      const field = parse(read(value));
      if (field === undefined) return undefined;
      struct.set(name, field);
    }
    return struct;
  };
}

/** The dtype that a value has by itself, if any. */
export function dtypeOfValue(value: unknown): Primitive | undefined {
  if (typeof value === "number") return Number.isSafeInteger(value) ? "i64" : "f64";
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "bigint") return "i64";
  return value instanceof Date ? "datetime" : undefined;
}

/** The end of a message about a value that does not fit: what was expected, and the likely cause. */
export function expectation(dtype: Dtype, value: unknown): string {
  const expected = `expected ${dtypeInFull(dtype)}`;
  const kind = kindOf(dtype);
  if (value === null) return `${expected}; only a nullable dtype holds null`;
  if (kind === "i64" && Number.isInteger(value))
    return `${expected}; a number past 2^53 may be rounded, so give a bigint`;
  if (kind === "date" && !Number.isNaN(millisOf(value))) return `${expected}; a Date must be at midnight UTC`;
  if (kind === "date" || kind === "datetime") return `${expected}; give a Date or ISO 8601 text`;
  return kind === "enum" && typeof value === "string"
    ? expected + didYouMean(value, (dtype as EnumDtype).values)
    : expected;
}
