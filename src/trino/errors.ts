import { statementError, withoutPasswords } from "../sql/database/errors.js";

export interface Failure {
  readonly message?: string;
  readonly errorName?: string;
}

/** The failures that blame a value. The last is that of `fail`. */
const OF_VALUES = [
  "NUMERIC_VALUE_OUT_OF_RANGE",
  "INVALID_CAST_ARGUMENT",
  "INVALID_FUNCTION_ARGUMENT",
  "DIVISION_BY_ZERO",
  "GENERIC_USER_ERROR",
];

export function trinoError({ message = "the query failed", errorName }: Failure): Error {
  return statementError("Trino", withoutPasswords(message), errorName, OF_VALUES.includes(errorName ?? ""));
}
