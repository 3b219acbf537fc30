import type { Column, StructColumn, TextColumn } from "../../columns/column.js";
import type { EnumDtype } from "../../core/dtype.js";
import { kindOf } from "../../core/dtype.js";
import type { Integer } from "../../core/scalar.js";
import { MILLIS_PER_DAY } from "../../core/time.js";

/** Gives the text of one row of a column. */
export type CellWriter = (row: number) => string;

/** How a format writes each sort of value. */
export interface Spelling {
  readonly null: string;
  text(text: string): string;
  /** Takes what `floatText` gives. */
  float(text: string): string;
  /** Takes ISO 8601. */
  time(iso: string): string;
  struct(json: string): string;
}

export const JSON_SPELLING: Spelling = {
  null: "null",
  text: (text) => JSON.stringify(text),
  float: (text) => (/\d$/.test(text) ? text : `"${text}"`),
  time: (iso) => `"${iso}"`,
  struct: (json) => json,
};

export function cellWriter(column: Column, spelling: Spelling): CellWriter {
  const write = valueWriter(column, spelling);
  const { validity } = column;
  return validity === null ? write : (row) => (validity[row] === 1 ? write(row) : spelling.null);
}

/** Writes rows as JSON objects. */
export function objectWriter(columns: Iterable<readonly [string, Column]>): CellWriter {
  const members = [...columns].map(([name, column], index) => {
    return {
      key: `${index === 0 ? "" : ","}${JSON.stringify(name)}:`,
      write: cellWriter(column, JSON_SPELLING),
    };
  });
  return (row) => {
    let text = "{";
    for (const { key, write } of members) text += key + write(row);
    return `${text}}`;
  };
}

function valueWriter(column: Column, spelling: Spelling): CellWriter {
  const { values } = column as Exclude<Column, StructColumn>;
  switch (kindOf(column.dtype)) {
    case "i64":
    case "u32":
      return (row) => String(values[row]);
    case "f64":
      return (row) => spelling.float(floatText(values[row] as number));
    case "bool":
      return (row) => (values[row] === 1 ? "true" : "false");
    case "date":
      return (row) => spelling.time(isoDate(Number(values[row])));
    case "datetime":
      return (row) => spelling.time(isoDatetime(values[row]));
    case "str":
      return textWriter(values, (column as TextColumn).dictionary, spelling);
    case "enum":
      return textWriter(values, (column.dtype as EnumDtype).values, spelling);
    case "struct":
      return structWriter(column as StructColumn, spelling);
  }
}

function structWriter({ fields }: StructColumn, spelling: Spelling): CellWriter {
  const write = objectWriter(fields);
  return (row) => spelling.struct(write(row));
}

function textWriter(codes: ArrayLike<Integer>, texts: readonly string[], spelling: Spelling): CellWriter {
  // Remembering each spelling pays only where texts repeat.
  if (texts.length * 2 > codes.length) return (row) => spelling.text(texts[Number(codes[row])]);
  const spelt = Array<string | undefined>(texts.length);
  return (row) => (spelt[Number(codes[row])] ??= spelling.text(texts[Number(codes[row])]));
}

/** The shortest text that gives the same float back. A whole one has `.0`, so that it reads as a float. */
function floatText(value: number): string {
  if (Object.is(value, -0)) return "-0.0";
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}

function isoDate(days: number): string {
  return new Date(days * MILLIS_PER_DAY).toISOString().slice(0, -14);
}

/** In UTC, with three or six decimals where the second has a fraction. */
function isoDatetime(micros: Integer): string {
  const beyondMillis = (Number(typeof micros === "bigint" ? micros % 1000n : micros % 1000) + 1000) % 1000;
  const millis =
    typeof micros === "bigint"
      ? Number((micros - BigInt(beyondMillis)) / 1000n)
      : Math.round((micros - beyondMillis) / 1000);
  const iso = new Date(millis).toISOString();
  if (beyondMillis === 0) return iso.endsWith(".000Z") ? `${iso.slice(0, -5)}Z` : iso;
  return `${iso.slice(0, -1)}${String(beyondMillis).padStart(3, "0")}Z`;
}
