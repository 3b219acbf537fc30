import { type BaseDtype, type EnumDtype, type Kind, kindOf, type Primitive } from "../core/dtype.js";
import { scalarParser } from "../core/js-values.js";
import { fitsI64, type Integer, type Scalar, toInteger, U32_MAX } from "../core/scalar.js";
import { parseIsoDate } from "../core/time.js";

// Hive, Spark, pyarrow, Polars and DuckDB split a table into folders such as `year=2026/region=EU`, and
// may leave those columns out of the files.

/** The text of each key in a file's path, outermost first. */
export type Partition = ReadonlyMap<string, string | null>;

const NULL_FOLDER = "__HIVE_DEFAULT_PARTITION__";

/** Reads the folders of a path with forward slashes. Where a key is repeated, the innermost folder counts. */
export function partitionOf(path: string): Partition {
  const partition = new Map<string, string | null>();
  for (const folder of path.split("/").slice(0, -1)) {
    const equals = folder.indexOf("=");
    if (equals < 1) continue;
    const text = folder.slice(equals + 1);
    partition.set(unescaped(folder.slice(0, equals)), text === NULL_FOLDER ? null : unescaped(text));
  }
  return partition;
}

/** A percent sign that starts no escape is itself, and so is a plus sign. */
function unescaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Whether a file or a folder within a table's folder is a writer's own, as `_SUCCESS` and `.part-0.crc` are. */
export function isBookkeeping(name: string): boolean {
  return name.startsWith(".") || name.endsWith("_$folder$") || (name.startsWith("_") && !name.includes("="));
}

/** The value of a folder's text as `dtype`, or undefined if it is not one. */
export function partitionValue(text: string | null, dtype: BaseDtype): Scalar | undefined {
  if (text === null) return null;
  const parse: Parse = PARSERS[kindOf(dtype)];
  const value = parse(text, dtype);
  // Older versions of DuckDB name the folder of nulls so.
  return value === undefined && text === "NULL" ? null : value;
}

type Parse = (text: string, dtype: BaseDtype) => Scalar | undefined;

const PARSERS = {
  i64: parseInteger,
  u32(text) {
    const integer = parseInteger(text);
    return integer !== undefined && integer >= 0 && integer <= U32_MAX ? integer : undefined;
  },
  f64: parseNumber,
  str: (text) => text,
  bool: (text) => (/^(?:true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined),
  date: (text) => parseIsoDate(text),
  datetime: parseAsValue,
  duration: parseAsValue,
  decimal: parseAsValue,
  enum(text, dtype) {
    const position = (dtype as EnumDtype).values.indexOf(text);
    return position === -1 ? undefined : position;
  },
  struct: () => undefined,
  list: () => undefined,
} satisfies Record<Kind, Parse>;

function parseAsValue(text: string, dtype: BaseDtype): Scalar | undefined {
  return scalarParser(dtype)(text);
}

function parseInteger(text: string): Integer | undefined {
  return /^-?\d+$/.test(text) && fitsI64(BigInt(text)) ? toInteger(BigInt(text)) : undefined;
}

function parseNumber(text: string): number | undefined {
  if (/^nan$/i.test(text)) return NaN;
  if (/^-?inf(?:inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const isNumber = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  return isNumber ? Number(text) : undefined;
}

/** The dtypes that a key's folders can suggest, narrowest first, each with the texts that count for it. */
const GUESSES: readonly [dtype: Primitive, isPlain: (text: string) => boolean][] = [
  ["i64", (text) => `${parseInteger(text)}` === text],
  ["f64", isPlainNumber],
  ["bool", () => true],
  ["date", () => true],
  ["datetime", () => true],
];

/**
 * The dtype of a key whose folders have these texts. A number counts only as a writer would spell it, so
 * that `007`, `1.10` and `12e3` stay text.
 */
export function partitionDtype(texts: readonly (string | null)[]): Primitive {
  const telling = texts.filter((text) => text !== null).filter((text) => text !== "NULL");
  // With no digit among them, `nan` and `inf` are words.
  const mayBeNumbers = telling.some((text) => /\d/.test(text));
  const guess = GUESSES.find(
    ([dtype, isPlain]) =>
      (dtype !== "f64" || mayBeNumbers) &&
      telling.every((text) => partitionValue(text, dtype) !== undefined && isPlain(text)),
  );
  return guess === undefined || telling.length === 0 ? "str" : guess[0];
}

function isPlainNumber(text: string): boolean {
  const number = Number(text);
  const hasExponent = /^-?\d(?:\.\d+e|e[+-])/i.test(text);
  return !/\d/.test(text) || hasExponent || text === `${number}` || text === `${number}.0`;
}
