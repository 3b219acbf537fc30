import {
  type Dtype,
  dtypeLabel,
  type Fields,
  type Kind,
  kindOf,
  type ListDtype,
  scaleOf,
  type StructDtype,
} from "../../core/dtype.js";
import { SchemaError } from "../../core/errors.js";
import { didYouMean } from "../../core/nearest.js";
import { quoteName } from "../../io/place.js";
import type { Engine } from "./driver.js";
import { MICROSECOND_DIGITS, type StoredColumn, type StoredType } from "./stored.js";

/** A column, or a field within one, that the catalog lacks or has with another type. */
export interface Mismatch {
  readonly kind: "missing-column" | "wrong-dtype";
  readonly path: readonly string[];
  readonly message: string;
}

/** Whether a stored type can stand for a dtype, leaving aside its items and fields. */
export type Fits = (type: StoredType, dtype: Dtype, engine: Engine) => boolean;

const is =
  (...kinds: StoredType["kind"][]): Fits =>
  (type) =>
    kinds.includes(type.kind);

const isWhole: Fits = (type) =>
  type.kind === "integer" || (type.kind === "decimal" && (type.scale ?? 0) === 0);

const READS = {
  i64: isWhole,
  u32: isWhole,
  f64: (type) => type.kind === "float" || (type.kind === "decimal" && type.scale === null),
  str: is("text", "enum"),
  enum: is("text", "enum"),
  bool: is("bool"),
  date: is("date"),
  datetime: is("timestamp"),
  duration: (type, _, engine) =>
    type.kind === "interval" ||
    type.kind === "microseconds" ||
    (type.kind === "integer" && engine.intervals === null),
  decimal: (type, dtype) =>
    type.kind === "integer" || (type.kind === "decimal" && (type.scale ?? 0) <= scaleOf(dtype)),
  list: is("list"),
  struct: is("struct"),
} satisfies Record<Kind, Fits>;

/** A value that its column would round is refused as it is written, but no float is let into a narrower type. */
const WRITES = {
  ...READS,
  i64: is("integer", "decimal"),
  u32: is("integer", "decimal"),
  f64: (type) => type.kind === "float" && type.bits === 64,
  decimal: is("decimal"),
} satisfies Record<Kind, Fits>;

export const canRead: Fits = (type, dtype, engine) => (READS[kindOf(dtype)] as Fits)(type, dtype, engine);
export const canWrite: Fits = (type, dtype, engine) => (WRITES[kindOf(dtype)] as Fits)(type, dtype, engine);

/** Whether a stored type fits its dtype only once it has been converted. */
export function needsConverting(type: StoredType, dtype: Dtype): boolean {
  if (type.needsCast === true || type.kind === "microseconds") return true;
  if (type.kind === "timestamp") return type.digits > MICROSECOND_DIGITS;
  if (type.kind === "decimal") return type.scale === null || kindOf(dtype) !== "decimal";
  if (type.kind === "integer") return kindOf(dtype) === "decimal";
  if (type.kind !== "enum" || typeof dtype === "string" || dtype.kind !== "enum") return false;
  return !dtype.values.every((value) => type.values.includes(value));
}

export function mismatchesOf(
  columns: readonly StoredColumn[],
  fields: Fields,
  engine: Engine,
  fits: Fits,
): Mismatch[] {
  function ofMembers(
    types: ReadonlyMap<string, StoredType>,
    dtypes: Fields,
    path: readonly string[],
  ): Mismatch[] {
    const wanted = [...dtypes.keys()].map((name) => engine.nameInCatalog(name));
    const spare = [...types.keys()].filter((name) => !wanted.includes(name));
    return [...dtypes].flatMap(([name, dtype], index): Mismatch[] => {
      const inner = [...path, name];
      // Where names have no case, one column must not stand for two.
      const type = wanted.indexOf(wanted[index]) === index ? types.get(wanted[index]) : undefined;
      if (type !== undefined) return ofValue(type, dtype, inner);
      return [
        {
          kind: "missing-column",
          path: inner,
          message: `${columnLabel(inner)} is missing${didYouMean(name, spare)}`,
        },
      ];
    });
  }

  function ofValue(type: StoredType, dtype: Dtype, path: readonly string[]): Mismatch[] {
    let [item, itemDtype] = [type, dtype];
    while (item.kind === "list" && kindOf(itemDtype) === "list") {
      [item, itemDtype] = [item.item, (itemDtype as ListDtype).item];
    }
    if (!fits(item, itemDtype, engine)) {
      const message = `${columnLabel(path)} is ${type.label}, which does not fit ${dtypeLabel(dtype)}`;
      return [{ kind: "wrong-dtype", path, message }];
    }
    if (item.kind !== "struct") return [];
    return ofMembers(item.fields, new Map(Object.entries((itemDtype as StructDtype).fields)), path);
  }

  return ofMembers(new Map(columns.map(({ name, type }) => [name, type])), fields, []);
}

export function columnLabel(path: readonly string[]): string {
  return `column ${quoteName(path.join("."))}`;
}

export function throwIfAny(mismatches: readonly Mismatch[], heading: string): void {
  if (mismatches.length > 0)
    throw new SchemaError([`${heading}:`, ...mismatches.map(({ message }) => message)].join("\n- "));
}

export function columnNamed(
  columns: readonly StoredColumn[],
  name: string,
  engine: Engine,
): StoredColumn | undefined {
  return columns.find((column) => column.name === engine.nameInCatalog(name));
}
