import { describeValue } from "../describe-value.js";
import { LimitError, SchemaError } from "../errors.js";
import { MAX_STRUCT_DEPTH } from "../limits.js";
import { didYouMean } from "../nearest.js";
import { isPlainObject } from "../records.js";
import { repeated } from "../repeated.js";
import {
  type CompositeDtype,
  compositeDtype,
  type Dtype,
  type Dtypes,
  type EnumDtype,
  type Fields,
  isDtype,
  type ListDtype,
  MAX_SCALE,
  PRIMITIVES,
  type StructDtype,
  withNullability,
} from "./shapes.js";

// How users declare dtypes.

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

/** How deep the struct with these fields is. */
const depths = /* @__PURE__ */ new WeakMap<object, number>();

function depthOf(dtype: Dtype): number {
  if (typeof dtype === "string") return 0;
  switch (dtype.kind) {
    case "enum":
      return 0;
    case "struct":
      return depths.get(dtype.fields)!;
    case "list":
      return depthOf(dtype.item) + 1;
  }
}

function depthAround(members: readonly Dtype[]): number {
  const depth = members.reduce((most, member) => Math.max(most, depthOf(member)), 0) + 1;
  if (depth > MAX_STRUCT_DEPTH)
    throw new LimitError(`structs may nest ${MAX_STRUCT_DEPTH} levels deep, lists included`);
  return depth;
}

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
  depths.set(dtypes, depthAround(Object.values(dtypes)));
  return compositeDtype({ kind: "struct", fields: dtypes as never, isNullable: false });
}

/**
 * The dtype of a column of arrays. `listOf("i64?")` may hold null items, and `.nullable()` may itself be null.
 *
 * @example
 * schema({ tags: listOf("str"), lines: listOf(structOf({ sku: "str", qty: "i64" })).nullable() })
 */
export function listOf<const Item extends Dtype>(item: Item): ListDtype<Item, false> {
  const checked = toDtype("listOf", item);
  depthAround([checked]);
  return compositeDtype({ kind: "list", item: checked as Item, isNullable: false });
}

/** Checks a user's object of dtypes. */
export function toFields(dtypes: unknown): Fields {
  if (!isPlainObject(dtypes)) {
    throw new SchemaError(`expected an object of names and dtypes, not ${describeValue(dtypes)}`);
  }
  return new Map(Object.entries(dtypes).map(([name, dtype]) => [name, toDtype(`column '${name}'`, dtype)]));
}

/** A dtype that has been through `structuredClone` or JSON is made whole again from its data. */
const REVIVERS: { readonly [D in CompositeDtype as D["kind"]]: (data: D) => Dtype | undefined } = {
  enum: ({ values }) => (Array.isArray(values) ? enumFromList(values) : undefined),
  struct: ({ fields }) => structOf(fields),
  list: ({ item }) => listOf(item),
};

function toDtype(place: string, given: unknown): Dtype {
  if (isDtype(given)) return given;
  if (
    isPlainObject(given) &&
    typeof given.isNullable === "boolean" &&
    Object.hasOwn(REVIVERS, given.kind as string)
  ) {
    const revived = REVIVERS[given.kind as CompositeDtype["kind"]](given as never);
    if (revived !== undefined) return withNullability(revived, given.isNullable);
  }
  const choices = `${PRIMITIVES.join(", ")}, decimal[scale], datetime[zone] (with ? for nullable), enumOf, structOf or listOf`;
  const advice = parameterProblem(given) ?? `use ${choices}`;
  throw new SchemaError(`${place}: ${describeValue(given)} is not a dtype: ${advice}`);
}

/** What is wrong with a dtype that has only its parameter wrong. */
export function parameterProblem(given: unknown): string | undefined {
  if (typeof given !== "string") return undefined;
  if (given.startsWith("decimal")) return `a decimal has a scale from 0 to ${MAX_SCALE}, as in "decimal[2]"`;
  const zone = /^datetime\[(.*)\]\??$/.exec(given)?.[1];
  return zone === undefined ? undefined : unknownZone(zone);
}

export function unknownZone(zone: string): string {
  return `unknown time zone '${zone}'${didYouMean(zone, Intl.supportedValuesOf("timeZone"))}`;
}

export function toDtypes(fields: Fields): Dtypes {
  return Object.freeze(Object.fromEntries(fields));
}
