import { describeValue } from "../../core/describe-value.js";
import { type Dtype, dtypeInFull, isNullable, storageOf, type StructDtype } from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { coerced, expectation, scalarParser } from "../../core/js-values.js";
import { isRecord, keyReader } from "../../core/records.js";

/** A value, or the member of a struct that `path` leads to. */
interface Part {
  readonly path: readonly string[];
  readonly dtype: Dtype;
  readonly value: unknown;
}

/** A user's value, with each struct taken apart. */
export function partsOf(dtype: Dtype, value: unknown, path: readonly string[] = []): Part[] {
  switch (storageOf(dtype)) {
    case "int":
    case "float":
    case "bool":
    case "text":
      return [{ path, dtype, value }];
    case "struct":
      if (!isRecord(value)) return [{ path, dtype, value }];
      return Object.entries((dtype as StructDtype).fields).flatMap(([name, field]) =>
        partsOf(field, keyReader(name)(value), [...path, name]),
      );
  }
}

/** Why a part does not fit its dtype, if it does not. */
export function faultOf({ dtype, value }: Part): string | undefined {
  if (scalarParser(dtype)(value) !== undefined) return undefined;
  if (value !== undefined) return `got ${describeValue(value)}, ${expectation(dtype, value)}`;
  return `the value is missing; expected ${dtypeInFull(dtype)}${isNullable(dtype) ? " (write null for no value)" : ""}`;
}

/** The error for a value that does not fit its column. */
export function misfit(
  column: string,
  row: number,
  dtype: Dtype,
  value: unknown,
  offersCoercion = false,
): DataError {
  const part = partsOf(dtype, value).find(faultOf)!;
  const fields = part.path.map((name) => `field '${name}': `).join("");
  const wouldFit = offersCoercion && scalarParser(dtype)(coerced(value, dtype)) !== undefined;
  const offer = wouldFit ? "; { coerce: true } takes it" : "";
  return new DataError(`column '${column}', row ${row}: ${fields}${faultOf(part)}${offer}`, {
    column,
    row,
    value,
    expected: dtypeInFull(dtype),
  });
}
