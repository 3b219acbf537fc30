import { type Dtype, kindOf, type ListDtype, scaleOf } from "../../core/dtype.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Types } from "../../sql/dialect.js";
import { clause, name, raw, sql } from "../../sql/sql.js";
import { cast } from "../../sql/syntax.js";

function typeOf(dtype: Dtype): string {
  switch (kindOf(dtype)) {
    case "i64":
    case "u32":
    case "duration":
      return "bigint";
    case "f64":
      return "float8";
    case "str":
    case "enum":
      return "text";
    case "bool":
      return "boolean";
    case "date":
      return "date";
    case "datetime":
      return "timestamp";
    case "decimal":
      return `numeric(19, ${scaleOf(dtype)})`;
    case "list":
      if (kindOf((dtype as ListDtype).item) === "list") {
        throw new UnsupportedError(
          "a list of lists",
          "PostgreSQL",
          "the arrays in one of its arrays must be equally long",
        );
      }
      return `${typeOf((dtype as ListDtype).item)}[]`;
    case "struct":
      return "jsonb";
  }
}

export const types: Types = {
  typeOf,
  read(stored, dtype) {
    if (kindOf(dtype) === "datetime") return sql`TIMESTAMP 'epoch' + (${stored} - 'epoch')`;
    if (dtype === "duration") return sql`CAST(extract(epoch FROM ${stored}) * 1000000 AS bigint)`;
    return cast(stored, typeOf(dtype));
  },
  daysOf: (date) => sql`CAST(${date} - DATE '1970-01-01' AS bigint)`,
  microsOf: (datetime) => sql`CAST(extract(epoch FROM ${datetime}) * 1000000 AS bigint)`,
  struct: (fields, dtype) =>
    sql`to_jsonb(ARRAY[${Object.values(dtype.fields).map((field, i) => cast(cast(fields[i], typeOf(field)), "text"))}])`,
  storedField: (stored, field) => sql`(${stored}).${name(field)}`,
  // `IS NULL` holds of a row whose fields are all null.
  isStored: (struct) => sql`num_nulls(${struct}) = 0`,
  equatesInnerNulls: true,
  spellsStructs: true,
  field: (struct, dtype, position) =>
    cast(sql`${struct} ->> ${position}`, typeOf(Object.values(dtype.fields)[position])),
  mapList(list, variable, change) {
    const table = raw(variable);
    // After `FROM`, `unnest` would take a composite item apart. It gives the items in order: numbering and sorting
    // them is costed so high that a query of a few rows would be compiled by the JIT.
    const unnested = sql`(SELECT unnest(${list}) AS _item) AS ${table}`;
    const items = sql`ARRAY(SELECT ${change(sql`${table}._item`)} FROM ${clause(unnested)})`;
    return sql`CASE WHEN ${list} IS NOT NULL THEN ${items} END`;
  },
};
