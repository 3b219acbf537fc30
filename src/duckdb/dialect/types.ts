import { type Dtype, kindOf, type ListDtype, scaleOf, type StructDtype } from "../../core/dtype.js";
import type { Types } from "../../sql/dialect.js";
import { bound, raw, sql } from "../../sql/sql.js";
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
      return "TIMESTAMP";
    case "decimal":
      return `DECIMAL(19, ${scaleOf(dtype)})`;
    case "list":
      return `${typeOf((dtype as ListDtype).item)}[]`;
    case "struct": {
      const fields = Object.values((dtype as StructDtype).fields);
      return `STRUCT(${fields.map((field, i) => `f${i} ${typeOf(field)}`).join(", ")})`;
    }
  }
}

export const types: Types = {
  typeOf,
  read(stored, dtype) {
    if (kindOf(dtype) === "datetime") return sql`make_timestamp(epoch_us(${stored}))`;
    return dtype === "duration" ? sql`epoch_us(${stored})` : cast(stored, typeOf(dtype));
  },
  daysOf: (date) => sql`${date} - DATE '1970-01-01'`,
  microsOf: (datetime) => sql`epoch_us(${datetime})`,
  struct: (fields) => sql`struct_pack(${fields.map((field, i) => sql`f${i} := ${field}`)})`,
  storedField: (stored, field) => sql`struct_extract(${stored}, ${bound(field, "VARCHAR")})`,
  isStored: isNotNull,
  equatesInnerNulls: true,
  spellsStructs: false,
  field: (struct, _, position) => sql`struct_extract(${struct}, 'f${position}')`,
  mapList: (list, variable, change) =>
    sql`list_transform(${list}, lambda ${raw(variable)}: ${change(raw(variable))})`,
};
