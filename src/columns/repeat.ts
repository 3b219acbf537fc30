import type { BaseDtype } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import { columnFromScalars } from "./build.js";
import { type Column, structColumn } from "./column.js";
import { type FlatColumn, mapFields, withValues } from "./derive.js";

/** A column that holds `scalar` in every row. */
export function repeatScalar(dtype: BaseDtype, scalar: Scalar, length: number): Column {
  return repeatFirst(columnFromScalars(dtype, [scalar]), length);
}

/** A column that holds the first value of `column` in every row. */
function repeatFirst(column: Column, length: number): Column {
  const validity = column.validity?.[0] === 0 ? new Uint8Array(length) : null;
  if (column.storage !== "struct") return withValues(column, filled(column.values, length), validity);
  const fields = mapFields(column, (field) => repeatFirst(field, length));
  return structColumn(column.dtype, fields, validity, length);
}

function filled(values: FlatColumn["values"], length: number): FlatColumn["values"] {
  const Type = values.constructor as Float64ArrayConstructor;
  return new Type(length).fill(values[0] as number);
}
