import { describeValue } from "../../core/describe-value.js";
import { DataError } from "../../core/errors.js";
import { isFailure, raise } from "../../core/failure.js";

// Values on their way in from a user's row, and out again.

export function badRow(row: unknown): never {
  throw new DataError(`a row must be an object, not ${describeValue(row)}`, { value: row });
}

/** @param row is left out by modules that were compiled to check it themselves */
export function badValue(column: string, value: unknown, expected: string, row: unknown = {}): never {
  if (typeof row !== "object") badRow(row);
  const found = value === undefined ? "the value is missing;" : `got ${describeValue(value)},`;
  throw new DataError(`column '${column}': ${found} expected ${expected}`, { column, value, expected });
}

export function orRaise(expression: string, result: unknown): unknown {
  return isFailure(result) ? raise(result, expression) : result;
}
