import { describeValue } from "../../core/describe-value.js";
import { type Dtype, type Fields, isNullable } from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { quoteName } from "../quote.js";
import type { Name } from "./driver.js";

export function readName(method: string, given: unknown): Name {
  const parts: unknown[] = Array.isArray(given) ? [...(given as unknown[])] : [given];
  if (parts.length === 0 || parts.length > 3 || !parts.every((part) => typeof part === "string")) {
    throw new SchemaError(
      `${method}: expected a table's name, or [schema, name], not ${describeValue(given)}`,
    );
  }
  parts.forEach(quoteName);
  return parts;
}

export function qualified(name: Name): string {
  return name.map(quoteName).join(".");
}

export function tableLabel(name: Name): string {
  return `the table ${qualified(name)}`;
}

export function noSuchTable(backend: string, name: Name): SchemaError {
  const isDotted = name.length === 1 && name[0].includes(".");
  const advice = isDotted ? `; to qualify a name, write ${JSON.stringify(name[0].split("."))}` : "";
  return new SchemaError(`${backend} has no table or view ${qualified(name)}${advice}`);
}

/** For a cursor, a savepoint or a temporary table. It needs no quotes. */
export function uniqueName(): string {
  return `typeframe_${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;
}

/** @param define a column's type and constraints */
export function createStatement(
  name: Name,
  fields: Fields,
  define: (dtype: Dtype, column: string) => string,
): string {
  const columns = Array.from(fields, ([column, dtype]) => `${quoteName(column)} ${define(dtype, column)}`);
  return `CREATE TABLE ${qualified(name)} (${columns.join(", ")})`;
}

export function nullConstraint(dtype: Dtype): string {
  return isNullable(dtype) ? "" : " NOT NULL";
}
