import { type Dtype, dtypeInFull, type EnumDtype, isNullable, kindOf, type StructDtype } from "./dtype.js";
import { didYouMean } from "./nearest.js";
import { isRecord, keyReader } from "./records.js";
import { fitsI64, type Scalar, toInteger, U32_MAX } from "./scalar.js";
import { microsFromMillis, MILLIS_PER_DAY, parseIsoDate, parseIsoDatetime } from "./time.js";

/** Turns a user's value into a scalar, or gives undefined when it does not fit the dtype. */
export type ScalarParser = (value: unknown) => Scalar | undefined;

export function scalarParser(dtype: Dtype): ScalarParser {
  const parse = valueParser(dtype);
  return isNullable(dtype) ? (value) => (value === null ? null : parse(value)) : parse;
}

function valueParser(dtype: Dtype): ScalarParser {
  const kind = kindOf(dtype);
  if (kind === "enum") return enumParser(dtype as EnumDtype);
  if (kind === "struct") return structParser(dtype as StructDtype);
  return PRIMITIVE_PARSERS[kind];
}

// Adding 0 turns -0 into 0, which integers do not have.
const PRIMITIVE_PARSERS = {
  i64(value: unknown): Scalar | undefined {
    if (typeof value === "bigint") return fitsI64(value) ? toInteger(value) : undefined;
    return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
  },
  u32: (value: unknown): Scalar | undefined =>
    typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= U32_MAX
      ? value + 0
      : undefined,
  f64: (value: unknown): Scalar | undefined => (typeof value === "number" ? value : undefined),
  str: (value: unknown): Scalar | undefined => (typeof value === "string" ? value : undefined),
  bool: (value: unknown): Scalar | undefined => (typeof value === "boolean" ? value : undefined),
  date(value: unknown): Scalar | undefined {
    if (typeof value === "string") return parseIsoDate(value);
    return isValidDate(value) && value.getTime() % MILLIS_PER_DAY === 0
      ? value.getTime() / MILLIS_PER_DAY
      : undefined;
  },
  datetime(value: unknown): Scalar | undefined {
    if (typeof value === "string") return parseIsoDatetime(value);
    return isValidDate(value) ? microsFromMillis(value.getTime()) : undefined;
  },
};

function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

function enumParser({ values }: EnumDtype): ScalarParser {
  const positions = new Map<unknown, number>(values.map((value, position) => [value, position]));
  return (value) => positions.get(value);
}

function structParser({ fields }: StructDtype): ScalarParser {
  const parsers = Object.entries(fields).map(
    ([name, dtype]) => [name, keyReader(name), scalarParser(dtype)] as const,
  );
  return (value) => {
    if (!isRecord(value)) return undefined;
    const struct = new Map<string, Scalar>();
    for (const [name, read, parse] of parsers) {
      const field = parse(read(value));
      if (field === undefined) return undefined;
      struct.set(name, field);
    }
    return struct;
  };
}

/** The end of a message about a value that does not fit: what was expected, and the likely cause. */
export function expectation(dtype: Dtype, value: unknown): string {
  return `expected ${dtypeInFull(dtype)}${likelyCause(dtype, value)}`;
}

function likelyCause(dtype: Dtype, value: unknown): string {
  const kind = kindOf(dtype);
  if (value === null) return "; only a nullable dtype holds null";
  if (kind === "i64" && Number.isInteger(value))
    return "; a number past 2^53 may be rounded, so give a bigint";
  if (kind === "date" && isValidDate(value)) return "; a Date must be at midnight UTC";
  if (kind === "date" || kind === "datetime") return "; give a Date or ISO 8601 text";
  if (kind === "enum" && typeof value === "string") return didYouMean(value, (dtype as EnumDtype).values);
  return "";
}
