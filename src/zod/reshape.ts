import * as core from "zod/v4/core";
import { type Dtype, dtypeInFull, type Fields, isNullable, sameDtype } from "../core/dtype.js";
import { SchemaError } from "../core/errors.js";
import { type Member, PLAIN, type Shape, shapeWith } from "./members.js";

/** The shape that `pick`, `omit` or `extend` leaves. It keeps every rule of what stays, or throws where it cannot. */
export function reshaped(shape: Shape, fields: Fields): Shape {
  const { object, byName, others } = shape;
  const members = Array.from(fields, ([name, dtype]) => memberFor(byName.get(name), name, dtype));
  const kept = new Set(members);
  const lost = shape.members.find((member) => member.type !== PLAIN && !kept.has(member));
  if (lost !== undefined && hasChecks(object)) {
    throw new SchemaError(
      `the zod object has a refinement of its own, which may need the column '${lost.name}' as it is; ` +
        "change the zod object before it is refined, or start from schema(S.dtypes), which has no refinements",
    );
  }
  const types = Object.fromEntries(members.map(({ name, field }) => [name, field]));
  return shapeWith(core.clone(object, { ...object._zod.def, shape: types }), members, others);
}

function memberFor(old: Member | undefined, name: string, dtype: Dtype): Member {
  if (old !== undefined && sameDtype(old.dtype, dtype)) return old;
  if (old !== undefined && isRefined(old)) {
    throw new SchemaError(
      `the column '${name}' has refinements, which would be lost if it became ${dtypeInFull(dtype)}; ` +
        "omit it first, or extend the zod object",
    );
  }
  // No zod type stands for a decimal or a date, and the dtype is checked before zod sees a row.
  const field = new core.$ZodUnknown({ type: "unknown" });
  const bare = { optional: false, shape: undefined, item: undefined, wrappers: [] };
  return {
    ...bare,
    name,
    path: [name],
    dtype,
    takesNull: isNullable(dtype),
    type: PLAIN,
    field,
    inner: field,
  };
}

/** The formats that say no more than their dtypes do. */
const WHOLE_RANGES: readonly unknown[] = [undefined, "safeint", "uint32", "int64", "float64"];

function isRefined({ wrappers, inner, type, shape, item }: Member): boolean {
  if ([...wrappers, inner].some(hasChecks) || type === "template_literal") return true;
  if (shape !== undefined) return shape.others !== undefined || shape.members.some(isRefined);
  return item ? isRefined(item) : !WHOLE_RANGES.includes((inner._zod.def as { format?: string }).format);
}

function hasChecks({ _zod }: core.$ZodType): boolean {
  return (_zod.def.checks ?? []).length > 0;
}
