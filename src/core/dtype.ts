import { describeValue } from "./describe-value.js";
import { LimitError, SchemaError } from "./errors.js";
import { MAX_STRUCT_DEPTH } from "./limits.js";
import { isPlainObject, isRecord } from "./records.js";
import { repeated } from "./repeated.js";

export const PRIMITIVES = ["i64", "u32", "f64", "str", "bool", "date", "datetime"] as const;

/** A dtype that is written as a plain name. */
export type Primitive = (typeof PRIMITIVES)[number];

/** One of a fixed list of texts, ordered as they are listed. Made by `enumOf`. */
export interface EnumDtype<
  Values extends readonly string[] = readonly string[],
  Nullable extends boolean = boolean,
> {
  readonly kind: "enum";
  readonly values: Values;
  readonly isNullable: Nullable;
  /** The same enum, with null allowed. */
  nullable(): EnumDtype<Values, true>;
}

/** Named fields, each with a dtype of its own. Made by `structOf`. */
export interface StructDtype<Members = Dtypes, Nullable extends boolean = boolean> {
  readonly kind: "struct";
  readonly fields: Members;
  readonly isNullable: Nullable;
  /** The same struct, with null allowed. */
  nullable(): StructDtype<Members, true>;
}

/** What a column holds. A trailing `?` allows null. */
export type Dtype = Primitive | `${Primitive}?` | EnumDtype | StructDtype;

/** Column names and their dtypes. */
export interface Dtypes {
  readonly [name: string]: Dtype;
}

/** A dtype without its nullability. */
export type BaseDtype = Primitive | EnumDtype | StructDtype;

/** The family of a dtype, by which rules look it up. */
export type Kind = Primitive | "enum" | "struct";

/** A schema at run time. Unlike an object, a map keeps any name, and keeps its order. */
export type Fields = ReadonlyMap<string, Dtype>;

/** Shared by composite dtypes, so that they compare and serialise as plain data. */
const composite = {
  nullable(this: Dtype): Dtype {
    return withNullability(this, true);
  },
};

function compositeDtype<D>(data: Omit<D, "nullable">): D {
  return Object.freeze(Object.assign(Object.create(composite) as object, data)) as D;
}

/**
 * The dtype of a column that holds one of `values`. They sort in the order given.
 *
 * @example
 * schema({ size: enumOf("S", "M", "L"), tag: enumOf("new", "used").nullable() })
 */
export function enumOf<const Values extends readonly string[]>(...values: Values): EnumDtype<Values, false> {
  return enumFromList(values);
}

/** `enumOf` for a list that may be too long to spread. */
export function enumFromList<Values extends readonly string[]>(values: Values): EnumDtype<Values, false> {
  if (values.length === 0) throw new SchemaError("an enum needs at least one value");
  for (const value of values) {
    if (typeof value !== "string")
      throw new SchemaError(`an enum's values are strings, not ${describeValue(value)}`);
  }
  for (const value of repeated(values)) throw new SchemaError(`the enum value '${value}' is listed twice`);
  const frozen = Object.freeze([...values]) as Values;
  return compositeDtype({ kind: "enum", values: frozen, isNullable: false });
}

const structDepths = /* @__PURE__ */ new WeakMap<Dtypes, number>();

/**
 * The dtype of a column of objects with these fields.
 *
 * @example
 * schema({ place: structOf({ lat: "f64", lon: "f64" }).nullable() })
 */
export function structOf<const Members extends Dtypes>(
  fields: Members,
): StructDtype<{ -readonly [Name in keyof Members as `${Name & (string | number)}`]: Members[Name] }, false> {
  const dtypes = toDtypes(toFields(fields));
  let depth = 1;
  for (const dtype of Object.values(dtypes))
    depth = Math.max(depth, (structDepths.get((dtype as StructDtype).fields) ?? 0) + 1);
  if (depth > MAX_STRUCT_DEPTH) throw new LimitError(`structs may nest ${MAX_STRUCT_DEPTH} levels deep`);
  structDepths.set(dtypes, depth);
  return compositeDtype({ kind: "struct", fields: dtypes as never, isNullable: false });
}

const BASE_OF_NAME: ReadonlyMap<string, Primitive> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ PRIMITIVES.flatMap((name) => [
    [name, name],
    [`${name}?`, name],
  ]),
);

export function isDtype(value: unknown): value is Dtype {
  if (typeof value === "string") return BASE_OF_NAME.has(value);
  return isRecord(value) && Object.getPrototypeOf(value) === composite;
}

/** Checks a user's object of dtypes. */
export function toFields(dtypes: unknown): Fields {
  if (!isPlainObject(dtypes)) {
    throw new SchemaError(`expected an object of names and dtypes, not ${describeValue(dtypes)}`);
  }
  const fields = new Map(Object.entries(dtypes));
  for (const [name, dtype] of fields) {
    if (isDtype(dtype)) continue;
    const choices = `${PRIMITIVES.join(", ")} (with ? for nullable), enumOf or structOf`;
    throw new SchemaError(`column '${name}': ${describeValue(dtype)} is not a dtype: use ${choices}`);
  }
  return fields as Fields;
}

export function toDtypes(fields: Fields): Dtypes {
  return Object.freeze(Object.fromEntries(fields));
}

export function kindOf(dtype: Dtype): Kind {
  return typeof dtype === "string" ? BASE_OF_NAME.get(dtype)! : dtype.kind;
}

export function isNullable(dtype: Dtype): boolean {
  return typeof dtype === "string" ? dtype.endsWith("?") : dtype.isNullable;
}

export function withNullability(dtype: Dtype, nullable: boolean): Dtype {
  if (typeof dtype === "string") {
    const base = BASE_OF_NAME.get(dtype)!;
    return nullable ? `${base}?` : base;
  }
  return dtype.isNullable === nullable ? dtype : compositeDtype({ ...dtype, isNullable: nullable });
}

export function baseOf(dtype: Dtype): BaseDtype {
  return withNullability(dtype, false) as BaseDtype;
}

/** Whether two dtypes are the same, nullability included. The order of a struct's fields does not count. */
export function sameDtype(a: Dtype, b: Dtype): boolean {
  if (a === b) return true;
  if (typeof a === "string" || typeof b === "string" || a.isNullable !== b.isNullable) return false;
  if (a.kind === "enum" && b.kind === "enum") {
    return a.values.length === b.values.length && a.values.every((value, i) => value === b.values[i]);
  }
  if (a.kind !== "struct" || b.kind !== "struct") return false;
  const names = Object.keys(a.fields);
  return (
    names.length === Object.keys(b.fields).length &&
    names.every((name) => Object.hasOwn(b.fields, name) && sameDtype(a.fields[name], b.fields[name]))
  );
}

/** How messages name a dtype: `i64?`, `enum`, `struct?`. */
export function dtypeLabel(dtype: Dtype): string {
  return kindOf(dtype) + (isNullable(dtype) ? "?" : "");
}

/** A dtype in full, for when two labels alone would read the same: `enum("A", "B")?`. */
export function dtypeInFull(dtype: Dtype): string {
  if (typeof dtype === "string") return dtype;
  const parts =
    dtype.kind === "enum"
      ? dtype.values.map((value) => JSON.stringify(value))
      : Object.entries(dtype.fields).map(([name, field]) => `${JSON.stringify(name)}: ${dtypeInFull(field)}`);
  return `${dtype.kind}(${parts.join(", ")})${dtype.isNullable ? "?" : ""}`;
}
