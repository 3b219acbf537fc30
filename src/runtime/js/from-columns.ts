import type { Column } from "../../columns/column.js";
import type { Table } from "../../columns/table.js";
import { describeValue } from "../../core/describe-value.js";
import type { Fields } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest.js";
import { isPlainObject, isRecord, keyReader } from "../../core/records.js";
import { columnFromValues } from "./column-from-values.js";
import { isTypedArray } from "./typed-arrays.js";

/** Checks an object of arrays against `fields`. Keys beyond them are left out. */
export function tableFromColumns(fields: Fields, data: unknown): Table {
  checkColumnsObject(data);
  const columns = new Map<string, Column>();
  const [first] = fields.keys();
  let height: number | undefined;
  for (const [name, dtype] of fields) {
    const array = keyReader(name)(data);
    if (array === undefined) {
      const spare = Object.keys(data).filter((key) => !fields.has(key));
      throw new DataError(`column '${name}' is missing${didYouMean(name, spare)}`, { column: name });
    }
    checkArray(name, array);
    height ??= array.length;
    if (array.length !== height) {
      throw new DataError(
        `column '${name}' has length ${array.length}, but '${first}' has length ${height}`,
        {
          column: name,
          row: Math.min(array.length, height),
          value: array[height],
        },
      );
    }
    columns.set(name, columnFromValues(name, dtype, array));
  }
  return { fields, columns, height: height ?? 0 };
}

export function checkColumnsObject(data: unknown): asserts data is Record<string, unknown> {
  // A Map, or a promise that was not awaited, must not pass for a frame of no columns.
  if (isPlainObject(data) || (isRecord(data) && Object.prototype.toString.call(data) === "[object Object]"))
    return;
  const hint = Array.isArray(data) ? "; a schema's fromRows takes rows" : "";
  const message = `expected a plain object with an array for each column, not ${describeValue(data)}${hint}`;
  throw new DataError(message, { value: data });
}

export function checkArray(column: string, value: unknown): asserts value is ArrayLike<unknown> {
  if (Array.isArray(value) || isTypedArray(value)) return;
  throw new DataError(`column '${column}': expected an array, not ${describeValue(value)}`, {
    column,
    value,
  });
}
