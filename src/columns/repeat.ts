import type { BaseDtype } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import { columnFromScalars } from "./build.js";
import type { Column } from "./column.js";
import { definitionOfStorage } from "./storage/table.js";
import { take } from "./take-rows.js";

/** A column that holds `scalar` in every row. */
export function repeatScalar(dtype: BaseDtype, scalar: Scalar, length: number): Column {
  return repeatFirst(columnFromScalars(dtype, [scalar]), length);
}

/** A column that holds the first value of `column` in every row. */
function repeatFirst(column: Column, length: number): Column {
  const validity = column.validity?.[0] === 0 ? new Uint8Array(length) : null;
  return definitionOfStorage(column.storage).repeatFirst(column, length, validity, repeatFirst, take);
}
