import { DataError } from "../core/errors.js";
import { reasonOf, statementError } from "../sql/database/errors.js";

/** The class of SQLSTATE that blames a value. */
const DATA_EXCEPTION = /^22[\dA-Z]{3}$/;

export function postgresError(thrown: unknown): Error {
  const { reason, code } = reasonOf(thrown);
  const isComputing = DATA_EXCEPTION.test(code ?? "");
  // typeframe makes no infinite date, so one that a statement meets was stored.
  if (isComputing && /infinite (?:date|timestamp)s|convert infinity to/.test(reason)) {
    return new DataError(`a column has an infinite date or interval (${reason})`);
  }
  return statementError("PostgreSQL", reason, code, isComputing);
}
