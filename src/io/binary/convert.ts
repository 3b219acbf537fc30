import { columnFromScalars } from "../../columns/build.js";
import {
  type Column,
  floatColumn,
  type IntColumn,
  intColumn,
  type TextColumn,
} from "../../columns/column.js";
import { compactText } from "../../columns/compact-text.js";
import { bothValid, withValidity } from "../../columns/derive.js";
import { scalarReader } from "../../columns/read.js";
import { take } from "../../columns/take.js";
import { type BaseDtype, type Kind, kindOf, sameDtype, scaleOf, zoneOf } from "../../core/dtype.js";
import { scalarParser } from "../../core/js-values.js";
import { type Integer, type Scalar, toInteger, U32_MAX } from "../../core/scalar.js";
import { MICROS_PER_DAY, microsFromDays } from "../../core/time.js";
import { Zone } from "../../core/zone.js";
import { allRescaled } from "./rescale.js";

/** Told of each value that does not convert. Its row becomes null. */
export type Reject = (row: number, scalar: Scalar) => void;

/** Gives undefined for a value that the other dtype cannot hold exactly. */
type Conversion<From = Scalar> = (scalar: From) => Scalar | undefined;

/** Converts a column one value at a time. */
export function convertEach<From>(
  column: Column,
  dtype: BaseDtype,
  convert: Conversion<From>,
  reject: Reject,
): Column {
  const read = scalarReader(column);
  const scalars = new Array<Scalar>(column.length);
  for (let row = 0; row < column.length; row++) {
    const scalar = read(row);
    const converted = scalar === null ? null : convert(scalar as From);
    if (converted === undefined) reject(row, scalar);
    scalars[row] = converted ?? null;
  }
  return columnFromScalars(dtype, scalars);
}

export function relabel({ values, validity, min, max }: IntColumn, dtype: BaseDtype): IntColumn {
  return intColumn(dtype, values, validity, min, max);
}

/** `dividend / divisor`, unless that leaves a remainder. */
export function divideExactly(dividend: Integer, divisor: number): Integer | undefined {
  if (typeof dividend === "number") return dividend % divisor === 0 ? dividend / divisor + 0 : undefined;
  return dividend % BigInt(divisor) === 0n ? toInteger(dividend / BigInt(divisor)) : undefined;
}

/** Gives a flat column the dtype that a schema asks for, where each value converts exactly. */
export function convertTo(column: Column, dtype: BaseDtype, reject: Reject): Column {
  if (sameDtype(column.dtype, dtype)) return column;
  const whole = convertedWhole(column, dtype);
  if (whole !== undefined) return whole;
  const convert = conversionsTo(dtype)[kindOf(column.dtype)] ?? refuseAll;
  if (column.storage === "text") return convertEntries(compactText(column), dtype, convert, reject);
  return convertEach(column, dtype, convert, reject);
}

/** A short cut, for instants that only gain a zone, and integers whose bounds show that all of them fit. */
function convertedWhole(column: Column, dtype: BaseDtype): Column | undefined {
  const [from, to] = [kindOf(column.dtype), kindOf(dtype)];
  if (from === "datetime" && to === "datetime") return relabel(column as IntColumn, dtype);
  if (from !== "i64" && from !== "u32") return undefined;
  const units = to === "decimal" ? allRescaled(column as IntColumn, scaleOf(dtype)) : undefined;
  if (units !== undefined) return relabel(units, dtype);
  const { values, validity, min, max } = column as IntColumn;
  if (to === "i64" || (to === "u32" && min >= 0 && max <= U32_MAX))
    return relabel(column as IntColumn, dtype);
  if (to === "f64" && !(values instanceof BigInt64Array))
    return floatColumn(new Float64Array(values), validity);
  return undefined;
}

/** Converts each distinct text once. */
function convertEntries(column: TextColumn, dtype: BaseDtype, convert: Conversion, reject: Reject): Column {
  const { values, dictionary, validity } = column;
  const entries = dictionary.map((text) => convert(text) ?? null);
  for (let row = 0; row < values.length; row++) {
    if (entries[values[row]] === null && validity?.[row] !== 0) reject(row, dictionary[values[row]]);
  }
  const converted = take(columnFromScalars(dtype, entries), values);
  return withValidity(converted, bothValid(converted.validity, validity));
}

const refuseAll: Conversion = () => undefined;

/** How each of the other kinds that can become `dtype` does so. */
function conversionsTo(dtype: BaseDtype): Partial<Record<Kind, Conversion>> {
  const parse = scalarParser(dtype);
  switch (kindOf(dtype)) {
    case "i64":
      return { u32: parse, f64: (n) => (Number.isInteger(n) ? parse(BigInt(n as number)) : undefined) };
    case "u32":
      return { i64: parse, f64: parse };
    case "f64": {
      const exactly: Conversion = (n) => (BigInt(Number(n)) === BigInt(n as Integer) ? Number(n) : undefined);
      return { i64: exactly, u32: exactly };
    }
    case "date":
      return { str: parse, datetime: (micros) => divideExactly(micros as Integer, MICROS_PER_DAY) };
    case "datetime": {
      const name = zoneOf(dtype);
      const zone = name === null ? undefined : Zone.named(name);
      const startOfDay: Conversion = (days) => {
        const midnight = microsFromDays(days as number);
        return zone ? zone.fromLocal(midnight) : midnight;
      };
      return { str: parse, date: startOfDay };
    }
    case "decimal":
      return { str: parse, i64: parse, u32: parse, f64: parse };
    // A bare number has no unit, so it is never a duration.
    case "duration":
    case "enum":
      return { str: parse };
    case "str":
    case "bool":
    case "struct":
    case "list":
      return {};
  }
}
