import type { Bounds } from "./bounds.js";
import type { Storage } from "./dtypes/definition.js";
import { isAmong, type Kinds } from "./dtypes/families.js";
import { compositeDefinitionOf, definitionOf } from "./dtypes/kinds.js";
import { type BaseDtype, baseOf, type Dtype, isNullable, kindOf } from "./dtypes/shapes.js";

// What the rest of the library asks of a dtype. Each kind's answers are in `dtypes/`.

export { enumFromList, enumOf, listOf, structOf, toDtypes, toFields } from "./dtypes/declare.js";
export type { Storage } from "./dtypes/definition.js";
export type {
  BaseDtype,
  CompositeDtype,
  DecimalDtype,
  Dtype,
  DtypeOfKind,
  Dtypes,
  EnumDtype,
  Fields,
  Kind,
  ListDtype,
  NamedDtype,
  Primitive,
  StructDtype,
  ZonedDtype,
} from "./dtypes/shapes.js";
export {
  baseOf,
  datetimeIn,
  decimalOf,
  isDtype,
  isNullable,
  kindOf,
  MAX_SCALE,
  PRIMITIVES,
  scaleOf,
  unitsInOne,
  withNullability,
  zoneOf,
} from "./dtypes/shapes.js";

/** Whether a dtype is of this kind, or in this family. */
export function isOf(dtype: Dtype, kinds: Kinds): boolean {
  return dtype === kinds || kinds === "any" || isAmong(kindOf(dtype), kinds);
}

export function storageOf(dtype: Dtype): Storage {
  return definitionOf(dtype).storage;
}

/** All that a dtype's stored integers can be, or null where it stores none. */
export function boundsOf(dtype: BaseDtype): Bounds | null {
  return definitionOf(dtype).bounds(dtype);
}

/** Whether two dtypes are the same, nullability included. */
export function sameDtype(a: Dtype, b: Dtype): boolean {
  if (a === b) return true;
  if (typeof a === "string" || typeof b === "string") return false;
  return (
    a.kind === b.kind && a.isNullable === b.isNullable && compositeDefinitionOf(a).isSame(a, b, sameDtype)
  );
}

/** How messages name a dtype: `i64?`, `enum`, `struct?`, `list[str]`. */
export function dtypeLabel(dtype: Dtype): string {
  if (typeof dtype === "string") return dtype;
  const item = dtype.kind === "list" ? `[${dtypeLabel(dtype.item)}]` : "";
  return dtype.kind + item + (isNullable(dtype) ? "?" : "");
}

/** A dtype in full, for when two labels alone would read the same: `enum("A", "B")?`. */
export function dtypeInFull(dtype: Dtype): string {
  if (typeof dtype === "string") return dtype;
  const parameters = compositeDefinitionOf(dtype).parameters(dtype, dtypeInFull);
  return `${dtype.kind}(${parameters.join(", ")})${dtype.isNullable ? "?" : ""}`;
}

/** A dtype as the head of a printed table shows it: `datetime[μs]`, `struct[2]`. */
export function dtypeHeading(dtype: Dtype): string {
  return definitionOf(dtype).heading(baseOf(dtype), dtypeHeading);
}
