import { type BaseDtype, storageOf } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import type { Column } from "./column.js";
import { definitionOfStorage } from "./storage/table.js";

export { intColumnFrom, lowerBound, upperBound } from "./integers.js";
export { textColumnFrom } from "./texts.js";

/** Builds a column from values that are already known to fit `dtype`. */
export function columnFromScalars(dtype: BaseDtype, scalars: readonly Scalar[]): Column {
  return definitionOfStorage(storageOf(dtype)).fromScalars(
    dtype,
    scalars,
    validityOf(scalars),
    columnFromScalars,
  );
}

/** A value that is not null, for a row whose value will never be read. */
export function placeholderOf(dtype: BaseDtype): Scalar {
  return definitionOfStorage(storageOf(dtype)).placeholder();
}

function validityOf(scalars: readonly Scalar[]): Uint8Array | null {
  if (!scalars.includes(null)) return null;
  const validity = new Uint8Array(scalars.length);
  for (let row = 0; row < scalars.length; row++) validity[row] = +(scalars[row] !== null);
  return validity;
}
