import type { Column, FlatColumn, ListColumn, StructColumn, TextColumn } from "../../columns/column.js";
import { scalarReader } from "../../columns/read.js";
import { decimalToText } from "../../core/decimal.js";
import { type EnumDtype, kindOf, scaleOf, zoneOf } from "../../core/dtype.js";
import { isoDuration } from "../../core/duration.js";
import type { Integer } from "../../core/scalar.js";
import { clockDuration, isoDate, isoDatetime, zonedWriter } from "./format-times.js";

/** Gives the text of one row of a column. */
export type CellWriter = (row: number) => string;

/** How a format writes each sort of value. */
export interface Spelling {
  readonly null: string;
  text(text: string): string;
  /** Takes what `floatText` gives. */
  float(text: string): string;
  /** Takes every digit of the scale. */
  decimal(text: string): string;
  /** Takes a date, a datetime or a duration, in ISO 8601 unless it `showsClocks`. */
  time(iso: string): string;
  /** Takes a struct or a list. */
  nested(json: string): string;
  /** Whether a duration is like `25:30:00`, and a zone's time has no offset where it needs none. */
  readonly showsClocks: boolean;
}

export const JSON_SPELLING: Spelling = {
  null: "null",
  text: (text) => JSON.stringify(text),
  float: (text) => (/\d$/.test(text) ? text : `"${text}"`),
  // Most readers of JSON would round a number.
  decimal: (text) => `"${text}"`,
  time: (iso) => `"${iso}"`,
  nested: (json) => json,
  showsClocks: false,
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
  if (column.storage === "text" && column.encoded !== null) {
    const read = scalarReader(column);
    return (row) => spelling.text(read(row) as string);
  }
  const { values } = column as FlatColumn;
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
    case "datetime": {
      const zone = zoneOf(column.dtype);
      const write = zone === null ? isoDatetime : zonedWriter(zone, spelling.showsClocks);
      return (row) => spelling.time(write(values[row]));
    }
    case "duration": {
      const write = spelling.showsClocks ? clockDuration : isoDuration;
      return (row) => spelling.time(write(values[row]));
    }
    case "decimal": {
      const scale = scaleOf(column.dtype);
      return (row) => spelling.decimal(decimalToText(values[row], scale));
    }
    case "str":
      return textWriter(values, (column as TextColumn).dictionary, spelling);
    case "enum":
      return textWriter(values, (column.dtype as EnumDtype).values, spelling);
    case "struct":
      return structWriter(column as StructColumn, spelling);
    case "list":
      return listWriter(column as ListColumn, spelling);
  }
}

function listWriter({ offsets, items }: ListColumn, spelling: Spelling): CellWriter {
  const write = cellWriter(items, JSON_SPELLING);
  return (row) => {
    let text = "[";
    for (let item = offsets[row]; item < offsets[row + 1]; item++)
      text += item === offsets[row] ? write(item) : `,${write(item)}`;
    return spelling.nested(`${text}]`);
  };
}

function structWriter({ fields }: StructColumn, spelling: Spelling): CellWriter {
  const write = objectWriter(fields);
  return (row) => spelling.nested(write(row));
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
