import { type Column, type IntColumn, type TextColumn, textColumn } from "../../columns/column.js";
import { withValidity } from "../../columns/derive.js";
import { describeValue } from "../../core/describe-value.js";
import { datetimeIn, kindOf } from "../../core/dtype.js";
import type { Integer } from "../../core/scalar.js";
import { parseIsoDatetime } from "../../core/time.js";
import { relabel } from "./convert.js";
import { decimalMeaning } from "./decimals.js";
import { durations, intervals } from "./durations.js";
import type { Content } from "./file-column.js";
import { datesInDays, datesInMilliseconds, julianTimestamps, TIMESTAMPS, TOO_FINE } from "./instants.js";
import { type Interpret, type Meaning, oneByOne, type Request } from "./meaning.js";
import { NOT_UTF8 } from "./utf8.js";

/** How a column is read. There is none for what no dtype can take, nor for a struct or a list, whose members each have one. */
export function meaningOf(content: Content): Meaning | undefined {
  switch (content.kind) {
    case "integer":
      return { dtype: "i64", interpret: asStored };
    case "u32":
      return { dtype: "u32", interpret: (stored) => relabel(stored as IntColumn, "u32") };
    case "u64":
      return { dtype: "i64", interpret: unsigned64 };
    case "float":
      return { dtype: "f64", interpret: asStored };
    case "bool":
      return { dtype: "bool", interpret: asStored };
    case "nothing":
      return { dtype: "str", interpret: asStored };
    case "text":
      return { dtype: "str", interpret: texts };
    case "days":
      return { dtype: "date", interpret: datesInDays };
    case "date in milliseconds":
      return { dtype: "date", interpret: datesInMilliseconds };
    case "timestamp":
      return { dtype: datetimeIn(content.zone ?? null), interpret: TIMESTAMPS[content.unit] };
    case "julian timestamp":
      return { dtype: "datetime", interpret: julianTimestamps };
    case "duration":
      return { dtype: "duration", interpret: durations(content.unit) };
    case "interval":
      return { dtype: "duration", interpret: intervals(content.unit) };
    case "decimal":
      return decimalMeaning(content.scale);
    case "bytes":
      return { dtype: undefined, advice: "if it is text, a schema can read it as str", interpret: bytes };
    case "list":
    case "struct":
    case "unsupported":
      return undefined;
  }
}

const asStored: Interpret = (stored) => stored;

// Past the largest i64, the signed reading of the same bits is negative.
const eachUnsigned64 = oneByOne<Integer>(
  "i64",
  (signed) => (signed < 0 ? undefined : signed),
  (signed) => {
    const value = BigInt.asUintN(64, BigInt(signed));
    return [value, `${value} is past the largest i64`];
  },
);

const unsigned64: Interpret = (stored, request) =>
  (stored as IntColumn).min >= 0 ? stored : eachUnsigned64(stored, request);

const PAST_MICROSECONDS = /(?<=:\d\d[.,]\d{6})\d+/;

/** Text that is to become datetimes may be too fine for them, as a timestamp may. */
function texts(stored: Column, request: Request): Column {
  if (kindOf(request.dtype) !== "datetime") return stored;
  const { values, validity, dictionary } = stored as TextColumn;
  const truncated = (text: string): string => text.replace(PAST_MICROSECONDS, "");
  const isTooFine = (text: string): boolean =>
    PAST_MICROSECONDS.test(text) &&
    parseIsoDatetime(text) === undefined &&
    parseIsoDatetime(truncated(text)) !== undefined;
  if (request.truncates) return textColumn(values, validity, dictionary.map(truncated), false);
  return without(stored as TextColumn, isTooFine, (row, text) =>
    request.refuse(row, text, `${describeValue(text)} ${TOO_FINE}`),
  );
}

function bytes(stored: Column, request: Request): Column {
  if ((stored as TextColumn).encoded !== null) return texts(stored, request);
  const refuse = (row: number): void => request.refuse(row, undefined, "its bytes are not UTF-8 text");
  return texts(
    without(stored as TextColumn, (text) => text === NOT_UTF8, refuse),
    request,
  );
}

/** The column with null for each text that `isBad`. */
function without(
  column: TextColumn,
  isBad: (text: string) => boolean,
  refuse: (row: number, text: string) => void,
): Column {
  const { values, validity, dictionary, length } = column;
  if (dictionary.length <= length && !dictionary.some(isBad)) return column;
  const kept = validity?.slice() ?? new Uint8Array(length).fill(1);
  for (let row = 0; row < length; row++) {
    if (kept[row] === 0 || !isBad(dictionary[values[row]])) continue;
    kept[row] = 0;
    refuse(row, dictionary[values[row]]);
  }
  return withValidity(column, kept);
}
