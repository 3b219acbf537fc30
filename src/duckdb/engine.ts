import {
  type Dtype,
  type EnumDtype,
  kindOf,
  type ListDtype,
  type StructDtype,
  zoneOf,
} from "../core/dtype.js";
import type { Engine } from "../sql/database/driver.js";
import { hasLoneSurrogate, quoteName } from "../sql/quote.js";
import { sql } from "../sql/sql.js";
import { cast } from "../sql/syntax.js";
import { duckdbDialect as dialect } from "./dialect/index.js";

const { types } = dialect;

export const engine: Engine = {
  dialect,
  // The vectors are read as raw memory, so each must have exactly this type.
  wire: { output: (value, dtype) => cast(value, types.typeOf(dtype)) },
  ignoresCase: true,
  nameInCatalog: (text) => text,
  hasDecimalNaN: false,
  keepsStatistics: true,
  obstacleTo(dtype) {
    const values = kindOf(dtype) === "enum" ? (dtype as EnumDtype).values : [];
    return values.some((value) => value.includes("\0") || hasLoneSurrogate(value))
      ? "a value of its enum is not text that it can hold"
      : undefined;
  },
  // Statistics can rule out a comparison, but not `isinf`.
  isInfinite: (value) => sql`${value} >= 'infinity' OR ${value} <= '-infinity'`,
  intervals: {
    of: (micros) => sql`to_microseconds(${micros})`,
    hasMonths: (value) => sql`datepart('year', ${value}) <> 0 OR datepart('month', ${value}) <> 0`,
  },
  isIrregular: null,
  hasTrue: (flags) => sql`list_contains(${flags}, TRUE)`,
  plainText: (stored) => sql`${cast(stored, "VARCHAR")} COLLATE "binary"`,
  hasNanoseconds: (timestamp) => sql`epoch_ns(${timestamp}) % 1000 <> 0`,
  withZone: (datetime) => sql`make_timestamptz(epoch_us(${datetime}))`,
};

export function columnType(dtype: Dtype): string {
  switch (kindOf(dtype)) {
    case "u32":
      return "UINTEGER";
    case "duration":
      return "INTERVAL";
    case "datetime":
      return zoneOf(dtype) === null ? "TIMESTAMP" : "TIMESTAMPTZ";
    case "enum":
      // A definition takes no parameters.
      return `ENUM(${(dtype as EnumDtype).values.map((value) => `'${value.replaceAll("'", "''")}'`).join(", ")})`;
    case "list":
      return `${columnType((dtype as ListDtype).item)}[]`;
    case "struct": {
      const fields = Object.entries((dtype as StructDtype).fields);
      return `STRUCT(${fields.map(([field, member]) => `${quoteName(field)} ${columnType(member)}`).join(", ")})`;
    }
    case "i64":
    case "f64":
    case "str":
    case "bool":
    case "date":
    case "decimal":
      return types.typeOf(dtype);
  }
}
