import type * as core from "zod/v4/core";
import { type Dtype, enumFromList, structOf, withNullability } from "../core/dtype.js";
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
  /** What zod calls its type. */
  readonly type: string;
  readonly shape: Shape | undefined;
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

export function shapeOf(
  object: core.$ZodObject,
  path: readonly string[] = [],
  outer: readonly unknown[] = [],
): Shape {
  const { shape, catchall } = object._zod.def;
  if (outer.includes(shape) || outer.length > DEEPEST) throw unsupported(path, "recursive");
  const members = Object.keys(shape).map((name) => memberOf(shape[name], [...path, name], [...outer, shape]));
  const byName = new Map(members.map((member) => [member.name, member]));
  return { object, members, byName, others: catchall && othersOf(catchall, path, [...outer, shape]) };
}

function othersOf(type: core.$ZodType, path: readonly string[], outer: readonly unknown[]): Shape["others"] {
  const { type: kind, checks = [] } = type._zod.def;
  if (kind === "never") return "refused";
  if ((kind === "unknown" || kind === "any") && checks.length === 0) return undefined;
  try {
    return { type, member: memberOf(type, [...path, "*"], outer) };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return { type, member: undefined };
  }
}

/** The field at `path`, or the catchall that stands for it. */
export function memberAt(
  { byName, others }: Shape,
  [name, ...within]: readonly string[],
): Member | undefined {
  const member = byName.get(name) ?? (typeof others === "object" ? others.member : undefined);
  return within.length === 0 ? member : member?.shape && memberAt(member.shape, within);
}

/** A getter can make a new object each time, so that recursion shows only as depth. */
const DEEPEST = 100;

export function dtypesOf({ members }: Shape): [string, Dtype][] {
  return members.map(({ name, dtype }) => [name, dtype]);
}

function memberOf(field: core.$ZodType, path: readonly string[], outer: readonly unknown[]): Member {
  const wrappers: core.$ZodType[] = [];
  let inner = field as core.$ZodTypes;
  for (let def = inner._zod.def; isWrapper(def); def = inner._zod.def) {
    wrappers.push(inner);
    inner = def.innerType as core.$ZodTypes;
  }
  const { type } = inner._zod.def;
  const shape = type === "object" ? shapeOf(inner as core.$ZodObject, path, outer) : undefined;
  const base = shape ? structOf(Object.fromEntries(dtypesOf(shape))) : baseDtype(inner, path);
  const kinds = wrappers.map(({ _zod }) => _zod.def.type);
  // `.required()` wraps a field again, and the outermost word counts.
  const presence = kinds.find((kind) => kind === "optional" || kind === "default" || kind === "nonoptional");
  const optional = presence !== undefined && presence !== "nonoptional";
  const takesNull = kinds.includes("nullable");
  const dtype = withNullability(base, optional || takesNull);
  return { name: path.at(-1)!, path, dtype, optional, takesNull, type, shape, field, wrappers, inner };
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
function baseDtype(field: core.$ZodTypes, path: readonly string[]): Dtype {
  const { def } = field._zod;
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
      throw unsupported(path, `non-text ${def.type}`);
    }
    default:
      throw unsupported(path, def.type);
  }
}

/** In the same words as the type `Unsupported`. */
function unsupported(path: readonly string[], kind: string): SchemaError {
  return new SchemaError(`the field '${path.join(".")}' is of zod's ${kind} type, which no column can hold`);
}
