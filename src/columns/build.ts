import { type BaseDtype, baseOf, storageOf, type StructDtype } from "../core/dtype.js";
import type { Integer, Scalar, StructScalar } from "../core/scalar.js";
import {
  boolColumn,
  type Column,
  floatColumn,
  intArrayFor,
  type IntColumn,
  intColumn,
  type StructColumn,
  structColumn,
  type TextColumn,
  textColumn,
} from "./column.js";
import { sharingPays } from "./sharing.js";

/** Builds a column from values that are already known to fit `dtype`. */
export function columnFromScalars(dtype: BaseDtype, scalars: readonly Scalar[]): Column {
  const validity = validityOf(scalars);
  switch (storageOf(dtype)) {
    case "int":
      return intColumnFrom(dtype, scalars as readonly Integer[], validity);
    case "float":
      return floatColumn(new Float64Array(scalars as readonly number[]), validity);
    case "bool":
      return boolColumn(new Uint8Array(scalars as readonly number[]), validity);
    case "text":
      return textColumnFrom(scalars as readonly string[], validity);
    case "struct":
      return structColumnFrom(dtype as StructDtype, scalars as readonly StructScalar[], validity);
  }
}

function validityOf(scalars: readonly Scalar[]): Uint8Array | null {
  if (!scalars.includes(null)) return null;
  const validity = new Uint8Array(scalars.length);
  for (let row = 0; row < scalars.length; row++) validity[row] = +(scalars[row] !== null);
  return validity;
}

/** Finds the bounds of `integers`, and copies them into the narrowest array that holds them. */
export function intColumnFrom(
  dtype: BaseDtype,
  integers: ArrayLike<Integer>,
  validity: Uint8Array | null,
): IntColumn {
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < integers.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    const value = Number(integers[row]);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (min > max) min = max = 0;
  const values = new (intArrayFor(min, max))(integers.length);
  for (let row = 0; row < integers.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    values[row] = values instanceof BigInt64Array ? BigInt(integers[row]) : Number(integers[row]) + 0;
  }
  return intColumn(dtype, values, validity, lowerBound(min), upperBound(max));
}

/** A bound that is sure to lie at or below the integer that `rounded` came from. */
export function lowerBound(rounded: number): number {
  return Number.isSafeInteger(rounded) ? rounded : rounded - Math.abs(rounded) * 2 ** -51;
}

/** A bound that is sure to lie at or above the integer that `rounded` came from. */
export function upperBound(rounded: number): number {
  return Number.isSafeInteger(rounded) ? rounded : rounded + Math.abs(rounded) * 2 ** -51;
}

/** Gives repeated texts one code, for as long as the texts look repetitive. */
export function textColumnFrom(texts: ArrayLike<string>, validity: Uint8Array | null): TextColumn {
  const codes = new Int32Array(texts.length);
  const dictionary: string[] = [];
  let codeOf: Map<string, number> | null = new Map();
  for (let row = 0, seen = 0; row < texts.length; row++) {
    if (validity !== null && validity[row] === 0) continue;
    seen++;
    const text = texts[row];
    let code = codeOf?.get(text);
    if (code === undefined) {
      code = dictionary.push(text) - 1;
      if (!sharingPays(code, seen)) codeOf = null;
      codeOf?.set(text, code);
    }
    codes[row] = code;
  }
  if (dictionary.length === 0) dictionary.push("");
  return textColumn(codes, validity, dictionary, codeOf !== null);
}

function structColumnFrom(
  dtype: StructDtype,
  structs: readonly (StructScalar | null)[],
  validity: Uint8Array | null,
): StructColumn {
  const fields = Object.entries(dtype.fields).map(([name, field]): [string, Column] => {
    const scalars = structs.map((struct) => struct?.get(name) ?? null);
    return [name, columnFromScalars(baseOf(field), scalars)];
  });
  return structColumn(dtype, new Map(fields), validity, structs.length);
}
