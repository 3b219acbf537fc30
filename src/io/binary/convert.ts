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
import { type BaseDtype, kindOf } from "../../core/dtype.js";
import { scalarParser } from "../../core/js-values.js";
import { type Integer, type Scalar, toInteger, U32_MAX } from "../../core/scalar.js";
import { MICROS_PER_DAY, microsFromDays } from "../../core/time.js";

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
  if (column.dtype === dtype) return column;
  if (column.storage === "int" && (column.dtype === "i64" || column.dtype === "u32")) {
    const { values, validity, min, max } = column;
    if (dtype === "i64" || (dtype === "u32" && min >= 0 && max <= U32_MAX)) return relabel(column, dtype);
    if (dtype === "f64" && !(values instanceof BigInt64Array)) {
      return floatColumn(new Float64Array(values), validity);
    }
  }
  const convert = conversion(column.dtype, dtype);
  if (column.storage === "text") return convertEntries(compactText(column), dtype, convert, reject);
  return convertEach(column, dtype, convert, reject);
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

function conversion(from: BaseDtype, to: BaseDtype): Conversion {
  const isNumber = from === "i64" || from === "u32" || from === "f64";
  if (isNumber && to === "f64")
    return (n) => (BigInt(Number(n)) === BigInt(n as Integer) ? Number(n) : undefined);
  if (isNumber && to === "u32") return scalarParser(to);
  if (isNumber && to === "i64") {
    const parse = scalarParser(to);
    return (n) => parse(n) ?? (Number.isInteger(n) ? parse(BigInt(n as number)) : undefined);
  }
  if (from === "date" && to === "datetime") return (days) => microsFromDays(days as number);
  if (from === "datetime" && to === "date")
    return (micros) => divideExactly(micros as Integer, MICROS_PER_DAY);
  if (from === "str" && ["enum", "date", "datetime"].includes(kindOf(to))) return scalarParser(to);
  return () => undefined;
}
