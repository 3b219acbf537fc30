import { baseOf, type Dtype, isNullable, isOf } from "../../core/dtype.js";
import type { Dialect } from "../dialect.js";
import type { Sql } from "../sql.js";
import { onlyIf } from "../syntax.js";
import { type Value, valueOf } from "./value.js";

/** A column of a table, whose SQL type is any of those that its dtype may be stored as. */
export function storedValue(column: Sql, dtype: Dtype, dialect: Dialect): Value {
  const sql = read(column, dtype, dialect, 0);
  const isFlat = isOf(dtype, "ordered") && !isOf(dtype, "duration");
  return { ...valueOf(sql, dtype), stored: isFlat && sql !== column ? column : undefined };
}

function read(stored: Sql, dtype: Dtype, dialect: Dialect, depth: number): Sql {
  const { types } = dialect;
  if (isOf(dtype, "bool") || isOf(dtype, "date")) return stored;
  if (typeof dtype === "string" || dtype.kind === "enum") return types.read(stored, baseOf(dtype));
  if (dtype.kind === "list") {
    // A database that cannot hold such a list says so here.
    types.typeOf(dtype);
    return types.mapList(stored, `_stored${depth}`, (item) => read(item, dtype.item, dialect, depth + 1));
  }
  const fields = Object.entries(dtype.fields).map(([name, field]) =>
    read(types.storedField(stored, name), field, dialect, depth),
  );
  return onlyIf(isNullable(dtype) ? types.isStored(stored) : null, types.struct(fields, dtype));
}
