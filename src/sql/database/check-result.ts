import type { Column, IntColumn } from "../../columns/column.js";
import { bothValid } from "../../columns/derive.js";
import type { Table } from "../../columns/table.js";
import { isWithin } from "../../core/bounds.js";
import { describeValue } from "../../core/describe-value.js";
import {
  baseOf,
  boundsOf,
  type Dtype,
  dtypeLabel,
  type EnumDtype,
  isNullable,
  type ListDtype,
  type StructDtype,
} from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest.js";
import { columnLabel } from "./fit.js";

export type Path = readonly string[];

/** A number that its dtype cannot hold. It is a `ComputeError` if the plan may have made it. */
export class OutOfRange extends DataError {}

export function outOfRange(path: Path, dtype: Dtype): OutOfRange {
  const expected = dtypeLabel(dtype);
  return new OutOfRange(`${columnLabel(path)} has a value out of the range of ${expected}`, {
    column: path.join("."),
    expected,
  });
}

export function misfit(path: Path, words: string, value?: unknown): DataError {
  return new DataError(`${columnLabel(path)} has ${words}`, { column: path.join("."), value });
}

export function unknownEnumValue(path: Path, text: string, { values }: EnumDtype): DataError {
  return misfit(path, `${describeValue(text)}, which is outside its enum${didYouMean(text, values)}`, text);
}

/** Holds what a database sent to the dtypes that it is given out with. Its null lists must have no items. */
export function checkResult({ fields, columns }: Table): void {
  for (const [name, dtype] of fields) checkColumn(columns.get(name)!, dtype, null, [name]);
}

/** @param present the rows whose enclosing structs are not null */
function checkColumn(column: Column, dtype: Dtype, present: Uint8Array | null, path: Path): void {
  const { validity } = column;
  if (!isNullable(dtype) && validity?.some((isValid, row) => isValid === 0 && present?.[row] !== 0)) {
    throw misfit(path, "a null, but is not nullable", null);
  }
  if (column.storage === "int" && !isInBounds(column, dtype)) throw outOfRange(path, dtype);
  if (column.storage === "list") checkColumn(column.items, (dtype as ListDtype).item, null, path);
  if (column.storage === "struct") {
    for (const [name, field] of Object.entries((dtype as StructDtype).fields)) {
      checkColumn(column.fields.get(name)!, field, bothValid(present, validity), [...path, name]);
    }
  }
}

function isInBounds(column: IntColumn, dtype: Dtype): boolean {
  const bounds = boundsOf(baseOf(dtype))!;
  if (isWithin(column, bounds)) return true;
  // A column's own bounds are loose.
  const { values, validity } = column;
  for (let row = 0; row < values.length; row++) {
    if (validity?.[row] !== 0 && (values[row] < bounds.min || values[row] > bounds.max)) return false;
  }
  return true;
}
