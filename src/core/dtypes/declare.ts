import { describeValue } from "../describe-value.js";
import { LimitError, SchemaError } from "../errors.js";
import { MAX_STRUCT_DEPTH } from "../limits.js";
import { isPlainObject } from "../records.js";
import { repeated } from "../repeated.js";
import {
  compositeDtype,
  type Dtypes,
  type EnumDtype,
  type Fields,
  isDtype,
  PRIMITIVES,
  type StructDtype,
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
