import { columnFromScalars, intColumnFrom } from "../../columns/build.js";
import { type Column, floatColumn } from "../../columns/column.js";
import { baseOf, type Dtype } from "../../core/dtype.js";
import { scalarParser } from "../../core/js-values.js";
import type { Scalar } from "../../core/scalar.js";
import { misfit } from "./misfit.js";
import { alwaysFits, isTypedArray } from "./typed-arrays.js";

/** Checks a user's values and copies them into a column. */
export function columnFromValues(name: string, dtype: Dtype, values: ArrayLike<unknown>): Column {
  const base = baseOf(dtype);
  if (
    isTypedArray(values) &&
    (base === "i64" || base === "u32" || base === "f64") &&
    alwaysFits(values, base)
  ) {
    return base === "f64"
      ? floatColumn(new Float64Array(values as ArrayLike<number>), null)
      : intColumnFrom(base, values, null);
  }
  const parse = scalarParser(dtype);
  const scalars = new Array<Scalar>(values.length);
  for (let row = 0; row < scalars.length; row++) {
    const scalar = parse(values[row]);
    if (scalar === undefined) throw misfit(name, row, dtype, values[row]);
    scalars[row] = scalar;
  }
  return columnFromScalars(base, scalars);
}
