import type * as core from "zod/v4/core";
import { type Dtype, enumFromList, listOf, structOf, withNullability } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";

/** A field of a zod object, with its wrappers taken off. */
export interface Member {
  readonly name: string;
  readonly path: readonly string[];
  readonly dtype: Dtype;
  /** Whether it may be absent. */
  readonly optional: boolean;
  /** Whether zod takes null for it. If not, a null in the frame is shown to zod as an absent key. */
  readonly takesNull: boolean;
  /** What zod calls its type. A column that `extend` added is `PLAIN`. */
  readonly type: string;
  readonly shape: Shape | undefined;
  /** The items of an array, which go by its name and path. */
  readonly item: Member | undefined;
  /** The field as it was written, its wrappers from the outside in, and what is within them. */
  readonly field: core.$ZodType;
  readonly wrappers: readonly core.$ZodType[];
  readonly inner: core.$ZodType;
}

export interface Shape {
  readonly object: core.$ZodObject;
  readonly members: readonly Member[];
  readonly byName: ReadonlyMap<string, Member>;
  /** What other keys must hold. A catchall is a `member` too if a column could hold it. */
  readonly others:
    "refused" | { readonly type: core.$ZodType; readonly member: Member | undefined } | undefined;
}

/** Where in a zod object a type is. */
interface Place {
  readonly path: readonly string[];
  /** How messages name it: `lines[].sku`. */
  readonly label: string;
  /** The shapes around it. */
  readonly outer: readonly unknown[];
}

export const PLAIN = "plain";

export function shapeOf(object: core.$ZodObject, place: Place = { path: [], label: "", outer: [] }): Shape {
  const { shape, catchall } = object._zod.def;
  const { path, label, outer } = place;
  if (outer.includes(shape) || outer.length > DEEPEST) throw unsupported(place, "recursive");
  const placeOf = (name: string): Place => ({
    path: [...path, name],
    label: path.length === 0 ? name : `${label}.${name}`,
    outer: [...outer, shape],
  });
  const members = Object.keys(shape).map((name) => memberOf(shape[name], placeOf(name)));
  return shapeWith(object, members, catchall && othersOf(catchall, placeOf("*")));
}

export function shapeWith(object: core.$ZodObject, members: Member[], others: Shape["others"]): Shape {
  return { object, members, byName: new Map(members.map((member) => [member.name, member])), others };
}

function othersOf(type: core.$ZodType, place: Place): Shape["others"] {
  const { type: kind, checks = [] } = type._zod.def;
  if (kind === "never") return "refused";
  if ((kind === "unknown" || kind === "any") && checks.length === 0) return undefined;
  try {
    return { type, member: memberOf(type, place) };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return { type, member: undefined };
  }
}

/** What is within any arrays around a field. */
export function innermost(member: Member): Member {
  return member.item === undefined ? member : innermost(member.item);
}

/** The field at `path`, or the catchall that stands for it. Of an array, it gives the innermost items. */
export function memberAt(
  { byName, others }: Shape,
  [name, ...within]: readonly string[],
): Member | undefined {
  const field = byName.get(name) ?? (typeof others === "object" ? others.member : undefined);
  const member = field && innermost(field);
  return within.length === 0 ? member : member?.shape && memberAt(member.shape, within);
}

/** A getter can make a new object each time, so that recursion shows only as depth. */
const DEEPEST = 100;

export function dtypesOf({ members }: Shape): [string, Dtype][] {
  return members.map(({ name, dtype }) => [name, dtype]);
}

function memberOf(field: core.$ZodType, place: Place): Member {
  const wrappers: core.$ZodType[] = [];
  let inner = field as core.$ZodTypes;
  for (let def = inner._zod.def; isWrapper(def); def = inner._zod.def) {
    wrappers.push(inner);
    inner = def.innerType as core.$ZodTypes;
  }
  const [{ type }, { path, label }] = [inner._zod.def, place];
  const shape = type === "object" ? shapeOf(inner as core.$ZodObject, place) : undefined;
  const item =
    type === "array"
      ? memberOf((inner as core.$ZodArray)._zod.def.element, { ...place, label: `${label}[]` })
      : undefined;
  const base = shape
    ? structOf(Object.fromEntries(dtypesOf(shape)))
    : item
      ? listOf(item.dtype)
      : baseDtype(inner, place);
  const kinds = wrappers.map(({ _zod }) => _zod.def.type);
  // `.required()` wraps a field again, and the outermost word counts.
  const presence = kinds.find((kind) => kind === "optional" || kind === "default" || kind === "nonoptional");
  const optional = presence !== undefined && presence !== "nonoptional";
  const takesNull = kinds.includes("nullable");
  const dtype = withNullability(base, optional || takesNull);
  return { name: path.at(-1)!, path, dtype, optional, takesNull, type, shape, item, field, wrappers, inner };
}

type WrapperDef =
  | core.$ZodOptionalDef
  | core.$ZodDefaultDef
  | core.$ZodNonOptionalDef
  | core.$ZodNullableDef
  | core.$ZodReadonlyDef;

function isWrapper(def: core.$ZodTypeDef): def is WrapperDef {
  // This is how `toZod` writes an optional field. Any other default would change a value.
  if (def.type === "default") return (def as core.$ZodDefaultDef).defaultValue === null;
  return ["optional", "nonoptional", "nullable", "readonly"].includes(def.type);
}

/** The twin of the type `BaseDtypeOf`. */
function baseDtype(field: core.$ZodTypes, place: Place): Dtype {
  const { def } = field._zod;
  // eslint-disable-next-line @typescript-eslint/switch-exhaustiveness-check -- zod's other types, new ones too, are refused
  switch (def.type) {
    case "string":
    case "template_literal":
      return "str";
    case "boolean":
      return "bool";
    case "bigint":
      return "i64";
    case "date":
      return "datetime";
    case "number": {
      // Only the format that it was made with counts: the compiler cannot see that of `z.number().int()`.
      const format = "format" in def ? def.format : undefined;
      return format === "safeint" || format === "int32" ? "i64" : format === "uint32" ? "u32" : "f64";
    }
    case "enum":
    case "literal": {
      const values = [...field._zod.values!];
      if (values.length > 0 && values.every((value) => typeof value === "string"))
        return enumFromList(values);
      throw unsupported(place, `non-text ${def.type}`);
    }
    default:
      throw unsupported(place, def.type);
  }
}

/** In the same words as the type `Unsupported`. */
function unsupported({ label }: Place, kind: string): SchemaError {
  return new SchemaError(`the field '${label}' is of zod's ${kind} type, which no column can hold`);
}
