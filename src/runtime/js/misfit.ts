import { describeValue } from "../../core/describe-value.js";
import { type Dtype, dtypeInFull, isNullable } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { expectation, scalarParser } from "../../core/js-values.js";

/** Whether `value` can stand for a row, a struct or a set of columns. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads one key. A getter of the record's class counts, but not what every object inherits. */
export function keyReader(name: string): (record: Record<string, unknown>) => unknown {
  if (name in Object.prototype) return (record) => (Object.hasOwn(record, name) ? record[name] : undefined);
  return (record) => record[name];
}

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
