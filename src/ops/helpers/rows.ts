import { describeValue } from "../../core/describe-value.js";
import type { Dtype } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { type Integer, PAST_SAFE, type Scalar, type StructScalar } from "../../core/scalar.js";
import { MILLIS_PER_DAY } from "../../core/time.js";
import { Failure, isFailure, raise } from "./failure.js";
import { floorDivWide } from "./wide.js";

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

/** Turns a scalar into the value that `toRows` would give, or into a `Failure` where that would throw. */
export function jsConverter(dtype: Dtype): (scalar: Scalar) => unknown {
  const convert = presentConverter(dtype);
  return (scalar) => (scalar === null ? null : convert(scalar as never));
}

function presentConverter(dtype: Dtype): (scalar: never) => unknown {
  if (dtype === "date" || dtype === "date?") return (days: number) => new Date(days * MILLIS_PER_DAY);
  if (dtype === "datetime" || dtype === "datetime?") {
    return (micros: Integer) =>
      new Date(typeof micros === "number" ? Math.floor(micros / 1000) : Number(floorDivWide(micros, 1000n)));
  }
  if (typeof dtype === "string") {
    return (scalar: Scalar) =>
      typeof scalar === "bigint" ? new Failure(`{} ${PAST_SAFE}`, [scalar]) : scalar;
  }
  if (dtype.kind === "enum") return (position: number) => dtype.values[position];
  const converters = Object.entries(dtype.fields).map(([name, field]) => [name, jsConverter(field)] as const);
  return (struct: StructScalar) => {
    const entries = converters.map(([name, convert]) => [name, convert(struct.get(name)!)] as const);
    return entries.find(([, value]) => isFailure(value))?.[1] ?? Object.fromEntries(entries);
  };
}
