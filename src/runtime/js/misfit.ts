import { describeValue } from "../../core/describe-value.js";
import {
  type Dtype,
  dtypeInFull,
  isNullable,
  type ListDtype,
  storageOf,
  type StructDtype,
} from "../../core/dtype.js";
import { DataError } from "../../core/errors.js";
import { coerced, expectation, scalarParser } from "../../core/js-values.js";
import { isRecord, keyReader } from "../../core/records.js";

type Path = readonly (string | number)[];

/** A value, or the member of a struct or item of a list that `path` leads to. */
interface Part {
  readonly path: Path;
  readonly dtype: Dtype;
  readonly value: unknown;
}

/** A user's value, with each struct and list taken apart. */
export function partsOf(dtype: Dtype, value: unknown, path: Path = []): Part[] {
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
    case "list":
      if (!Array.isArray(value)) return [{ path, dtype, value }];
      return Array.from(value, (item, i) => partsOf((dtype as ListDtype).item, item, [...path, i])).flat();
  }
}

/** Why a part does not fit its dtype, if it does not. */
export function faultOf({ dtype, value }: Part): string | undefined {
  if (scalarParser(dtype)(value) !== undefined) return undefined;
  if (value !== undefined) return `got ${describeValue(value)}, ${expectation(dtype, value)}`;
  return `the value is missing; expected ${dtypeInFull(dtype)}${isNullable(dtype) ? " (write null for no value)" : ""}`;
}

/**
 * The error for a value that does not fit its column.
 * @param given the value as the user gave it
 */
export function misfit(
  column: string,
  row: number,
  dtype: Dtype,
  value: unknown,
  offersCoercion = false,
  given = value,
): DataError {
  const part = partsOf(dtype, value).find(faultOf)!;
  const wouldFit = offersCoercion && scalarParser(dtype)(coerced(value, dtype)) !== undefined;
  const offer = wouldFit ? "; { coerce: true } takes it" : "";
  return new DataError(
    `column '${column}', row ${row}: ${placeOf(column, part.path)}${faultOf(part)}${offer}`,
    {
      column,
      row,
      value: given,
      expected: dtypeInFull(dtype),
    },
  );
}

/** `field 'city': ` within structs alone, and `tags[2].name: ` once there is a list. */
function placeOf(column: string, path: Path): string {
  if (path.every((step) => typeof step === "string")) return path.map((name) => `field '${name}': `).join("");
  return `${column}${path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("")}: `;
}
