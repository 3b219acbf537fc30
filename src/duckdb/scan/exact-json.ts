import { type Dtype, type Fields, isNullable, isOf, withNullability } from "../../core/dtype.js";
import { type Inspection, type Reading, storedColumn } from "../../sql/database/readings.js";
import { bound, clause, joined, name, raw, type Sql, sql } from "../../sql/sql.js";
import { and, iff, TRUE } from "../../sql/syntax.js";
import { holds } from "../../sql/values/value.js";
import { engine } from "../engine.js";
import type { Reader } from "./files.js";
import { jsonMember, parseJson } from "./text-values.js";

// DuckDB reads a JSON number with a fraction as a float, which has fewer digits than a decimal. So each record is
// taken as text, and a decimal comes from a copy of it whose numbers have been put in quotes.

export function hasDecimal(dtype: Dtype): boolean {
  return holds(dtype, (each) => isOf(each, "decimal"));
}

/** No folder's key has a slash, so none has this name. */
export const RECORD_NAME = name("/record");
export const RECORD = sql`given.${RECORD_NAME}`;

/** What DuckDB's reader of whole records calls its column. */
export const OBJECTS_COLUMN = "json";

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;

/** A float holds 15 digits exactly, so such a number is left for DuckDB to write without its exponent. */
const SHORT_WITH_EXPONENT = String.raw`-?\d(?:\.\d{1,14})?[eE][+-]?\d\d?\D`;

/** All up to the next number to quote, and that number. A minus before a letter is that of `-Infinity`. */
const NEXT_NUMBER = String.raw`((?:${STRING}|${SHORT_WITH_EXPONENT}|-[a-zA-Z]|[^"\d-])*)(-?\d[\d.eE+-]*)`;

/** A last number is added, or the search would go on within the strings that follow the record's own. */
const QUOTED = sql`json_extract(regexp_replace('[' || ${RECORD} || ',0]', ${raw(`'${NEXT_NUMBER}'`)}, '\\1"\\2"', 'g'), 0)`;

export function inspectExactJson(fields: Fields, reader: Reader): Inspection {
  const columns = Array.from(fields, ([column, dtype]) => {
    const records = hasDecimal(dtype) ? [QUOTED, RECORD] : [RECORD];
    return clause(sql`[${records.map((record) => jsonMember(record, column))}]`, "AS", name(column));
  });
  const query = clause(
    "SELECT",
    joined(columns, ", "),
    sql`, given.* EXCLUDE (${RECORD_NAME}) FROM`,
    reader("read_json_objects", raw("format = 'auto'")),
    sql`AS given(${RECORD_NAME}) WHERE`,
    recordCheck(fields),
  );
  const readings = Array.from(fields, ([column, dtype]): [string, Reading] => {
    const { value, doubts } = parseJson(sql`${storedColumn(column)}[1]`, dtype, [column]);
    // In quotes, a number beside a decimal would pass for text.
    const isMixed = hasDecimal(dtype) && typeof dtype !== "string";
    const others = isMixed
      ? parseJson(sql`${storedColumn(column)}[2]`, withFloats(dtype), [column]).doubts
      : [];
    return [column, { value, doubts: [...doubts, ...others], form: "held", isBare: false }];
  });
  return { from: sql`(${query})`, readings: new Map(readings), isText: true };
}

/** Fails where DuckDB's reader of records would, and in its words. */
function recordCheck(fields: Fields): Sql {
  const keys = sql`json_keys(${RECORD})`;
  const declared = sql`[${[...fields.keys()].map((column) => bound(column, "VARCHAR"))}]`;
  const found = sql`list_filter(${keys}, lambda _key: list_contains(${declared}, _key))`;
  const isRecord = and(sql`json_type(${RECORD}) = 'OBJECT'`, sql`len(${found}) = list_unique(${found})`);
  const problem = raw("'JSON transform error: a record is not an object, or has a key twice'");
  return iff(isRecord, TRUE, engine.dialect.fail(problem, "BOOLEAN"));
}

function withFloats(dtype: Dtype): Dtype {
  if (isOf(dtype, "decimal")) return withNullability("f64", isNullable(dtype));
  if (typeof dtype === "string" || dtype.kind === "enum") return dtype;
  if (dtype.kind === "list") return { ...dtype, item: withFloats(dtype.item) };
  const fields = Object.entries(dtype.fields).map(([field, member]) => [field, withFloats(member)] as const);
  return { ...dtype, fields: Object.fromEntries(fields) };
}
