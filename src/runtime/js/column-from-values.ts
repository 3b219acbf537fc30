import { columnFromScalars, intColumnFrom } from "../../columns/build.js";
import { boolColumn, type Column, floatColumn } from "../../columns/column.js";
import { type BaseDtype, baseOf, type Dtype, type Storage, storageOf } from "../../core/dtype.js";
import { scalarParser } from "../../core/js-values.js";
import type { Scalar } from "../../core/scalar.js";
import { revived } from "./json.js";
import { misfit } from "./misfit.js";
import { readAll } from "./read-all.js";
import { alwaysFits, isTypedArray } from "./typed-arrays.js";

/**
 * Checks a user's values and copies them into a column.
 * @param isFromRows whether they are rows that were not coerced: those may be a frame's JSON, and an error may point to `{ coerce: true }`
 */
export function columnFromValues(
  name: string,
  dtype: Dtype,
  values: ArrayLike<unknown>,
  isFromRows = false,
): Column {
  const base = baseOf(dtype);
  if (isTypedArray(values) && alwaysFits(values, base)) {
    return storageOf(base) === "float"
      ? floatColumn(new Float64Array(values as ArrayLike<number>), null)
      : intColumnFrom(base, values, null);
  }
  const parse = scalarParser(dtype);
  const read = (row: number): Scalar => {
    const scalar = parse(values[row]);
    if (scalar !== undefined) return scalar;
    const value = isFromRows ? revived(values[row], dtype) : values[row];
    const second = parse(value);
    if (second === undefined) throw misfit(name, row, dtype, value, isFromRows, values[row]);
    return second;
  };
  return numberColumn(base, read, values.length) ?? columnFromScalars(base, readAll(read, values.length));
}

type FromNumbers = (dtype: BaseDtype, numbers: Float64Array, validity: Uint8Array | null) => Column;

/** Null for a storage whose scalars are no numbers. */
const FROM_NUMBERS: Readonly<Record<Storage, FromNumbers | null>> = {
  int: intColumnFrom,
  float: (_, numbers, validity) => floatColumn(numbers, validity),
  bool: (_, numbers, validity) => boolColumn(new Uint8Array(numbers), validity),
  text: null,
  struct: null,
  list: null,
};

/** Reads straight into a typed array, unless it meets a value that a float cannot hold. */
function numberColumn(dtype: BaseDtype, read: (row: number) => Scalar, length: number): Column | undefined {
  const build = FROM_NUMBERS[storageOf(dtype)];
  if (build === null) return undefined;
  const numbers = new Float64Array(length);
  let validity: Uint8Array | null = null;
  for (let row = 0; row < length; row++) {
    const scalar = read(row);
    if (typeof scalar === "number") numbers[row] = scalar;
    else if (typeof scalar === "boolean") numbers[row] = scalar ? 1 : 0;
    else if (scalar === null) (validity ??= new Uint8Array(length).fill(1))[row] = 0;
    else return undefined;
  }
  return build(dtype, numbers, validity);
}
