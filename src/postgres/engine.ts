import {
  baseOf,
  type Dtype,
  type EnumDtype,
  type Fields,
  kindOf,
  type ListDtype,
  type StructDtype,
  zoneOf,
} from "../core/dtype.js";
import type { SqlStatement } from "../plan/backend.js";
import type { Engine } from "../sql/database/driver.js";
import type { TextForms } from "../sql/database/json-rows.js";
import { nullConstraint } from "../sql/database/names.js";
import { printSql } from "../sql/print.js";
import { hasLoneSurrogate, quoteName } from "../sql/quote.js";
import { bound, clause, joined, raw, type Sql, sql } from "../sql/sql.js";
import { cast, FALSE, iff } from "../sql/syntax.js";
import { postgresDialect as dialect } from "./dialect/index.js";

const { types } = dialect;

/** PostgreSQL quietly cuts a longer name short. */
export const LONGEST_NAME = 63;

export function isTooLong(text: string): boolean {
  return new TextEncoder().encode(text).length > LONGEST_NAME;
}

const interval = (micros: Sql): Sql => cast(sql`${micros} || ' microseconds'`, "interval");

export const engine: Engine = {
  dialect,
  wire: { output: (value, dtype) => cast(asJson(value, dtype, 0), "text") },
  ignoresCase: false,
  nameInCatalog: (text) => text,
  hasDecimalNaN: true,
  keepsStatistics: false,
  obstacleTo(dtype, column) {
    if (isTooLong(column)) return `a name has at most ${LONGEST_NAME} bytes`;
    if (typeof dtype === "string") return undefined;
    if (dtype.kind === "struct") return "a struct needs a composite type of its own, so unnest it first";
    if (dtype.kind === "list")
      return kindOf(dtype.item) === "list" ? "there are no lists of lists" : undefined;
    return dtype.values.some((value) => value.includes("\0") || hasLoneSurrogate(value))
      ? "a value of its enum is not text that it can hold"
      : undefined;
  },
  isInfinite: (value) => sql`NOT isfinite(${value})`,
  intervals: {
    of: interval,
    hasMonths: (value) => sql`extract(year FROM ${value}) <> 0 OR extract(month FROM ${value}) <> 0`,
  },
  isIrregular: (array) => sql`array_ndims(${array}) > 1 OR array_lower(${array}, 1) <> 1`,
  hasTrue: (flags) => sql`TRUE = ANY(${flags})`,
  plainText: (stored) => sql`${cast(stored, "text")} COLLATE "default"`,
  hasNanoseconds: () => FALSE,
  withZone: (datetime) => sql`${datetime} AT TIME ZONE 'UTC'`,
};

const FLOAT = new DataView(new ArrayBuffer(8));

export const FORMS: TextForms = {
  readFloat(hex) {
    FLOAT.setUint32(0, parseInt(hex.slice(0, 8), 16));
    FLOAT.setUint32(4, parseInt(hex.slice(8), 16));
    return FLOAT.getFloat64(0);
  },
  writeDatetime: String,
  takesNul: false,
};

/** Text, or a JSON array of it, that no setting of the session changes. */
function asJson(value: Sql, dtype: Dtype, depth: number): Sql {
  const finite = (count: Sql): Sql => iff(sql`isfinite(${value})`, cast(count, "text"), cast(value, "text"));
  const member = (part: Sql, of: Dtype): Sql => sql`to_json(${cast(asJson(part, of, depth + 1), "text")})`;
  switch (kindOf(dtype)) {
    case "f64":
      // As text, a float has only as many digits as `extra_float_digits` allows.
      return sql`encode(float8send(${value}), 'hex')`;
    case "date":
      return finite(types.daysOf(value));
    case "datetime":
      return finite(types.microsOf(value));
    case "list":
      return sql`to_json(${types.mapList(value, `out${depth}`, (item) => member(item, (dtype as ListDtype).item))})`;
    case "struct": {
      const struct = baseOf(dtype) as StructDtype;
      const members = Object.values(struct.fields).map((field, index) =>
        member(types.field(value, struct, index), field),
      );
      return iff(sql`${value} IS NOT NULL`, sql`to_json(${cast(sql`ARRAY[${members}]`, "json[]")})`);
    }
    case "i64":
    case "u32":
    case "duration":
    case "decimal":
    case "str":
    case "enum":
    case "bool":
      return value;
  }
}

/** The query for the rows in a JSON array of arrays. */
export function rowsIn(json: string, fields: Fields): SqlStatement {
  const values = [...fields.values()].map((dtype, index) => {
    if (kindOf(dtype) !== "list") return fromText(sql`element ->> ${index}`, dtype);
    const texts = sql`jsonb_array_elements_text(element -> ${index}) WITH ORDINALITY AS items(item, place)`;
    const items = clause(
      "SELECT",
      fromText(raw("item"), (dtype as ListDtype).item),
      "FROM",
      texts,
      "ORDER BY place",
    );
    return iff(sql`jsonb_typeof(element -> ${index}) = 'array'`, sql`ARRAY(${items})`);
  });
  const elements = sql`jsonb_array_elements(${cast(bound(json, "text"), "jsonb")})`;
  return printSql(clause("SELECT", joined(values, ", "), "FROM", elements, "AS element"), dialect);
}

function fromText(text: Sql, dtype: Dtype): Sql {
  if (kindOf(dtype) === "date") return sql`DATE '1970-01-01' + ${cast(text, "integer")}`;
  return kindOf(dtype) === "datetime"
    ? sql`TIMESTAMP 'epoch' + ${interval(text)}`
    : cast(text, types.typeOf(dtype));
}

/** A constraint lets the catalog vouch for an enum's values, so that no statement need check them. */
export function defineColumn(dtype: Dtype, column: string): string {
  const definition = columnType(dtype) + nullConstraint(dtype);
  if (kindOf(dtype) !== "enum") return definition;
  // A definition takes no parameters. This form of literal is read alike under every setting.
  const literals = (dtype as EnumDtype).values.map((value) => `E'${value.replace(/['\\]/g, "$&$&")}'`);
  return `${definition} CHECK (${quoteName(column)} IN (${literals.join(", ")}))`;
}

function columnType(dtype: Dtype): string {
  if (kindOf(dtype) === "list") return `${columnType((dtype as ListDtype).item)}[]`;
  if (kindOf(dtype) === "duration") return "interval";
  return zoneOf(dtype) === null ? types.typeOf(dtype) : "timestamptz";
}
