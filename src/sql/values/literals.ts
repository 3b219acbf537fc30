import { decimalToText } from "../../core/decimal.js";
import {
  baseOf,
  type Dtype,
  type EnumDtype,
  type Kind,
  kindOf,
  type ListDtype,
  scaleOf,
  type StructDtype,
} from "../../core/dtype.js";
import type { Integer, ListScalar, Scalar, StructScalar } from "../../core/scalar.js";
import { datetimeToText, dateToText } from "../../core/text-forms.js";
import type { Dialect } from "../dialect.js";
import { checkText } from "../quote.js";
import { bound, raw, type Sql, sql } from "../sql.js";
import { cast, FALSE, isNotNull, NULL, onlyIf, TRUE } from "../syntax.js";
import { like, type Value } from "./value.js";

// Values on their way into a statement. Each goes as text, which loses no digit and no sign of a zero.

export const EPOCH = raw("DATE '1970-01-01'");

export function literal(value: Scalar, dtype: Dtype, dialect: Dialect): Value {
  const held = {
    sql: literalSql(value, dtype, dialect),
    dtype: baseOf(dtype),
    isNullable: value === null,
    constant: value,
  };
  if (value === null || kindOf(dtype) !== "decimal") return held;
  return { ...held, unchecked: narrowDecimal(value as Integer, scaleOf(dtype)) };
}

export function textLiteral(text: string, { types }: Dialect): Sql {
  return bound(text, types.typeOf("str"));
}

/** With no more digits than it needs, so that it widens nothing that it meets. */
export function narrowDecimal(units: Integer, scale: number): Sql {
  const digits = Math.max(String(units).replace("-", "").length, scale);
  return bound(decimalToText(units, scale), `DECIMAL(${digits}, ${scale})`);
}

/** A float of our own, which is written in place. */
export function float(value: number, { types }: Dialect): Sql {
  if (!Number.isFinite(value)) return cast(raw(`'${value}'`), types.typeOf("f64"));
  return raw(String(value).includes("e") ? String(value) : `${value}e0`);
}

/** The text of a date or a datetime that every database reads alike: one from the years 1 to 9999. */
export function commonTimeText(value: Integer, dtype: Dtype): string | undefined {
  const text = kindOf(dtype) === "date" ? dateToText(value as number) : datetimeToText(value);
  return /^(?!0000)\d/.test(text) ? text : undefined;
}

function literalSql(value: Scalar, dtype: Dtype, dialect: Dialect): Sql {
  const type = dialect.types.typeOf(dtype);
  if (value === null) return cast(NULL, type);
  if (typeof value === "boolean") return value ? TRUE : FALSE;
  const kind = kindOf(dtype);
  const text = kind === "date" || kind === "datetime" ? commonTimeText(value as Integer, dtype) : undefined;
  if (text !== undefined) return bound(text, type);
  if (CODECS[kind].read === undefined) return bound(encode(value, dtype, dialect)!, type);
  return decode(textLiteral(encode(value, dtype, dialect)!, dialect), dtype, dialect);
}

/** How one kind of value is written as text. A cast reads it back, unless there is a `read`. */
interface Codec {
  write(value: never, dtype: never, dialect: Dialect): string;
  read?(text: Sql, dtype: never, dialect: Dialect, depth: number): Sql;
}

const PLAIN: Codec = { write: String };

const CODECS: Readonly<Record<Kind, Codec>> = {
  i64: PLAIN,
  u32: PLAIN,
  duration: PLAIN,
  bool: PLAIN,
  str: { write: (text: string, _, dialect) => checkText(text, dialect) },
  f64: { write: (x: number) => (Object.is(x, -0) ? "-0" : String(x)) },
  decimal: { write: (units: Integer, dtype: Dtype) => decimalToText(units, scaleOf(dtype)) },
  enum: { write: (position: number, { values }: EnumDtype) => values[position] },
  date: { write: String, read: (days, _, { time }) => time.plusDays(EPOCH, cast(days, "BIGINT")) },
  datetime: { write: String, read: (micros, _, { time }) => time.fromMicros(cast(micros, "BIGINT")) },
  list: {
    write: (items: ListScalar, { item }: ListDtype, dialect) =>
      JSON.stringify(items.map((each) => encode(each, item, dialect))),
    read: (json, { item }: ListDtype, dialect, depth) =>
      dialect.types.mapList(dialect.lists.fromJson(json), `_text${depth}`, (text) =>
        decode(text, item, dialect, depth + 1),
      ),
  },
  struct: {
    write: (value: StructScalar, { fields }: StructDtype, dialect) =>
      JSON.stringify(Object.entries(fields).map(([name, field]) => encode(value.get(name)!, field, dialect))),
    read(json, dtype: StructDtype, dialect, depth) {
      const texts = dialect.lists.fromJson(json);
      const fields = Object.values(dtype.fields).map((field, i) =>
        decode(dialect.lists.get(texts, sql`${i + 1}`), field, dialect, depth),
      );
      return onlyIf(isNotNull(json), dialect.types.struct(fields, dtype));
    },
  },
};

export function encode(value: Scalar, dtype: Dtype, dialect: Dialect): string | null {
  return value === null ? null : CODECS[kindOf(dtype)].write(value as never, dtype as never, dialect);
}

export function decode(text: Sql, dtype: Dtype, dialect: Dialect, depth = 0): Sql {
  const type = dialect.types.typeOf(dtype);
  return CODECS[kindOf(dtype)].read?.(text, dtype as never, dialect, depth) ?? cast(text, type);
}

/** Any number of values, as one parameter. */
export function listLiteral(values: readonly Scalar[], item: Dtype, dialect: Dialect): Sql {
  const json = JSON.stringify(values.map((value) => encode(value, item, dialect)));
  const texts = dialect.lists.fromJson(textLiteral(json, dialect));
  return dialect.types.mapList(texts, "_text", (text) => decode(text, item, dialect));
}

/** An enum's position in its list, from 0. */
export function positionOf(value: Value, dialect: Dialect): Value {
  const places = dialect.lists.placeOf(labelsOf(value.dtype as EnumDtype, dialect), value.sql);
  return { ...like(value, sql`CAST(${places} AS BIGINT) - 1`), dtype: "i64" };
}

/** The value of an enum at a position, which may be null. */
export function atPosition(position: Sql, dtype: EnumDtype, dialect: Dialect): Sql {
  return dialect.lists.get(labelsOf(dtype, dialect), sql`${position} + 1`);
}

/** More than this many values go as one parameter, since a statement may have only so many. */
export const MOST_LISTED = 100;

function labelsOf({ values }: EnumDtype, dialect: Dialect): Sql {
  if (values.length > MOST_LISTED)
    return dialect.lists.fromJson(textLiteral(JSON.stringify(values), dialect));
  return sql`ARRAY[${values.map((label) => textLiteral(label, dialect))}]`;
}
