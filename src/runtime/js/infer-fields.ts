import { describeValue } from "../../core/describe-value.js";
import { type Dtype, type Fields, type Primitive, withNullability } from "../../core/dtype.js";
import { DataError, SchemaError } from "../../core/errors.js";
import { dtypeOfValue } from "../../core/js-values.js";
import { checkArray, checkColumnsObject } from "./from-columns.js";
import { dtypeOfTypedArray, isTypedArray } from "./typed-arrays.js";

const USE_A_SCHEMA = "give it a schema, with schema({ ... }).fromColumns";

/** The dtypes of `frame({ ... })`. The values are still to be checked against them. */
export function inferFields(data: unknown): Fields {
  checkColumnsObject(data);
  const fields = new Map<string, Dtype>();
  for (const [name, values] of Object.entries(data)) {
    checkArray(name, values);
    fields.set(name, isTypedArray(values) ? dtypeOfTypedArray(values) : inferDtype(name, values));
  }
  return fields;
}

function inferDtype(column: string, values: ArrayLike<unknown>): Dtype {
  let dtype: Primitive | undefined;
  let nullable = false;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value === null || value === undefined) {
      nullable = true;
      continue;
    }
    const own = dtypeOfValue(value);
    if (own === undefined) {
      throw new SchemaError(
        `column '${column}' holds ${describeValue(value)} in row ${row}: ${USE_A_SCHEMA}`,
      );
    }
    if (dtype === undefined || own === dtype) dtype = own;
    else if ((own === "i64" && dtype === "f64") || (own === "f64" && dtype === "i64")) dtype = "f64";
    else {
      const problem = `got ${describeValue(value)} among ${dtype} values`;
      const message = `column '${column}', row ${row}: ${problem}; make them alike, or ${USE_A_SCHEMA}`;
      throw new DataError(message, { column, row, value, expected: dtype });
    }
  }
  if (dtype !== undefined) return withNullability(dtype, nullable);
  const lack = values.length === 0 ? "is empty" : "holds only nulls";
  throw new SchemaError(`column '${column}' ${lack}, so its dtype is unknown: ${USE_A_SCHEMA}`);
}
