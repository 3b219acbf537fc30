import {
  baseOf,
  type Dtype,
  type Fields,
  kindOf,
  type ListDtype,
  type StructDtype,
  zoneOf,
} from "../core/dtype.js";
import { datetimeToText } from "../core/text-forms.js";
import type { SqlStatement } from "../plan/backend.js";
import type { Engine } from "../sql/database/driver.js";
import type { TextForms } from "../sql/database/json-rows.js";
import { printSql } from "../sql/print.js";
import { quoteName } from "../sql/quote.js";
import { bound, clause, joined, raw, type Sql, sql } from "../sql/sql.js";
import { cast, iff } from "../sql/syntax.js";
import { trinoDialect as dialect } from "./dialect/index.js";

const { types } = dialect;

export const engine: Engine = {
  dialect,
  wire: { output: (value, dtype) => asText(value, dtype, 0) },
  ignoresCase: true,
  nameInCatalog: (text) => text.toLowerCase(),
  hasDecimalNaN: false,
  keepsStatistics: false,
  obstacleTo: (dtype) =>
    kindOf(dtype) === "struct" &&
    Object.keys((dtype as StructDtype).fields).some((field) => /[(),"]|^\s|\s$/.test(field))
      ? "its catalog could not list a field whose name has a bracket, a comma, a quote or a space at one end"
      : undefined,
  isInfinite: null,
  intervals: null,
  isIrregular: null,
  hasTrue: (flags) => sql`contains(${flags}, TRUE)`,
  plainText: (stored) => cast(stored, "VARCHAR"),
  hasNanoseconds: (timestamp) =>
    sql`${cast(timestamp, "TIMESTAMP(12)")} <> ${cast(timestamp, "TIMESTAMP(6)")}`,
  withZone: (datetime) => sql`with_timezone(${datetime}, 'UTC')`,
};

export const FORMS: TextForms = { readFloat: Number, writeDatetime: datetimeToText, takesNul: true };

/** Text, or arrays of it. The client would round a long integer, and the server a timestamp. */
function asText(value: Sql, dtype: Dtype, depth: number): Sql {
  switch (kindOf(dtype)) {
    case "date":
      return cast(types.daysOf(value), "VARCHAR");
    case "datetime":
      return cast(types.microsOf(value), "VARCHAR");
    case "list":
      return types.mapList(value, `out${depth}`, (item) =>
        asText(item, (dtype as ListDtype).item, depth + 1),
      );
    case "struct": {
      const struct = baseOf(dtype) as StructDtype;
      const members = Object.values(struct.fields).map((field, index) =>
        asText(types.field(value, struct, index), field, depth),
      );
      return iff(sql`${value} IS NOT NULL`, sql`ROW(${members.length === 0 ? [raw("''")] : members})`);
    }
    case "f64":
      // JSON has all of a float's digits, and text for those that are no numbers.
      return cast(value, "DOUBLE");
    case "i64":
    case "u32":
    case "duration":
    case "decimal":
    case "str":
    case "enum":
    case "bool":
      return cast(value, "VARCHAR");
  }
}

/** The query for the rows in a JSON array of arrays. One literal is far quicker to plan than a list of values. */
export function rowsIn(json: string, fields: Fields): SqlStatement {
  const dtypes = [...fields.values()];
  const values = dtypes.map((dtype, index) => fromText(raw(`t${index}`), dtype, 0));
  const rows = cast(sql`json_parse(${bound(json, null)})`, `ARRAY(${rowOfTexts(dtypes)})`);
  const aliases = dtypes.map((_, index) => `t${index}`).join(", ");
  return printSql(
    clause("SELECT", joined(values, ", "), "FROM", sql`UNNEST(${rows})`, `AS texts(${aliases})`),
    dialect,
  );
}

function rowOfTexts(dtypes: readonly Dtype[]): string {
  return `ROW(${dtypes.map((dtype, index) => `f${index} ${typeOfTexts(dtype)}`).join(", ")})`;
}

function typeOfTexts(dtype: Dtype): string {
  if (kindOf(dtype) === "list") return `ARRAY(${typeOfTexts((dtype as ListDtype).item)})`;
  return kindOf(dtype) === "struct" ? rowOfTexts(Object.values((dtype as StructDtype).fields)) : "VARCHAR";
}

function fromText(text: Sql, dtype: Dtype, depth: number): Sql {
  if (kindOf(dtype) === "date") return sql`date_add('day', ${cast(text, "BIGINT")}, DATE '1970-01-01')`;
  if (kindOf(dtype) === "list") {
    return types.mapList(text, `in${depth}`, (item) => fromText(item, (dtype as ListDtype).item, depth + 1));
  }
  if (kindOf(dtype) !== "struct") return cast(text, types.typeOf(dtype));
  const members = Object.values((dtype as StructDtype).fields).map((field, index) =>
    fromText(sql`${text}[${index + 1}]`, field, depth),
  );
  return iff(sql`${text} IS NOT NULL`, types.struct(members, dtype as StructDtype));
}

export function columnType(dtype: Dtype): string {
  if (kindOf(dtype) === "list") return `ARRAY(${columnType((dtype as ListDtype).item)})`;
  if (kindOf(dtype) !== "struct")
    return types.typeOf(dtype) + (zoneOf(dtype) === null ? "" : " WITH TIME ZONE");
  const fields = Object.entries((dtype as StructDtype).fields);
  return `ROW(${fields.map(([field, member]) => `${quoteName(field)} ${columnType(member)}`).join(", ")})`;
}
