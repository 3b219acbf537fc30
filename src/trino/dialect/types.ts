import { type Dtype, kindOf, type ListDtype, scaleOf, type StructDtype } from "../../core/dtype.js";
import type { Types } from "../../sql/dialect.js";
import { name, raw, sql } from "../../sql/sql.js";
import { cast, isNotNull } from "../../sql/syntax.js";

function typeOf(dtype: Dtype): string {
  switch (kindOf(dtype)) {
    case "i64":
    case "u32":
    case "duration":
      return "BIGINT";
    case "f64":
      return "DOUBLE";
    case "str":
    case "enum":
      return "VARCHAR";
    case "bool":
      return "BOOLEAN";
    case "date":
      return "DATE";
    case "datetime":
      return "TIMESTAMP(6)";
    case "decimal":
      return `DECIMAL(19, ${scaleOf(dtype)})`;
    case "list":
      return `ARRAY(${typeOf((dtype as ListDtype).item)})`;
    case "struct": {
      const fields = Object.values((dtype as StructDtype).fields);
      return `ROW(${fields.map((field, i) => `f${i} ${typeOf(field)}`).join(", ")})`;
    }
  }
}

export const types: Types = {
  typeOf,
  // A cast alone would keep the time on the clocks of the value's own zone.
  read: (stored, dtype) =>
    cast(kindOf(dtype) === "datetime" ? sql`${stored} AT TIME ZONE 'UTC'` : stored, typeOf(dtype)),
  daysOf: (date) => sql`date_diff('day', DATE '1970-01-01', ${date})`,
  microsOf: (datetime) =>
    sql`date_diff('second', TIMESTAMP '1970-01-01 00:00:00', date_trunc('second', ${datetime})) * 1000000 + CAST(substr(CAST(${datetime} AS VARCHAR), -6) AS BIGINT)`,
  struct: (fields, dtype) => cast(sql`ROW(${fields})`, typeOf(dtype)),
  storedField: (stored, field) => sql`${stored}.${name(field)}`,
  isStored: isNotNull,
  equatesInnerNulls: false,
  spellsStructs: false,
  field: (struct, _, position) => sql`${struct}[${position + 1}]`,
  mapList: (list, variable, change) => sql`transform(${list}, ${raw(variable)} -> ${change(raw(variable))})`,
};
