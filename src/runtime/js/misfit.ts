import { describeValue } from "../../core/describe-value.js";
import { type Dtype, dtypeInFull, isNullable } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { expectation, scalarParser } from "../../core/js-values.js";
import { isRecord, keyReader } from "../../core/records.js";

/** The error for a value that does not fit its column. */
export function misfit(column: string, row: number, dtype: Dtype, value: unknown): DataError {
  const details = { column, row, value, expected: dtypeInFull(dtype) };
  return new DataError(`column '${column}', row ${row}: ${reason(dtype, value)}`, details);
}

function reason(dtype: Dtype, value: unknown): string {
  if (value === undefined) {
    return `the value is missing; expected ${dtypeInFull(dtype)}${isNullable(dtype) ? " (write null for no value)" : ""}`;
  }
  if (typeof dtype !== "string" && dtype.kind === "struct" && isRecord(value)) {
    for (const [name, field] of Object.entries(dtype.fields)) {
      const member = keyReader(name)(value);
      if (scalarParser(field)(member) === undefined) return `field '${name}': ${reason(field, member)}`;
    }
  }
  return `got ${describeValue(value)}, ${expectation(dtype, value)}`;
}
