import * as z from "zod";
import { baseOf } from "../core/dtype.js";
import { type Member, PLAIN, type Shape } from "./members.js";
import { plainType } from "./plain-types.js";
import { zodRecord, zodValue } from "./zod-value.js";

// `toZod` promises the values of `toRows`, in zod's classic types. A type that differs from that, as an optional,
// a bigint or one of `zod/mini` does, is rebuilt with its checks. Any other is the user's own.

/** The zod object that a schema came from, for rows as `toRows` gives them. */
export function ownObject(shape: Shape): z.ZodType {
  if (isObjectKept(shape)) return shape.object as z.ZodObject;
  const { catchall, checks = [] } = shape.object._zod.def;
  const fields = z.object(Object.fromEntries(shape.members.map((member) => [member.name, ownType(member)])));
  const object = catchall === undefined ? fields : fields.catchall(catchall);
  // zod's `pick` refuses an object with refinements, so it gets none unless it had some.
  const refined = checks.length === 0 ? object : heldTo(object, shape.object, (row) => zodRecord(shape, row));
  return describedAs(refined, shape.object);
}

function ownType(member: Member): z.ZodType {
  if (member.type === PLAIN) return plainType(member.dtype);
  if (isKept(member)) return member.field as z.ZodType;
  const { field, wrappers, optional, takesNull } = member;
  const base = unwrappedType(member);
  if (wrappers.length === 0) return base;
  const type = optional ? base.default(null).nullable() : takesNull ? base.nullable() : base;
  const isRefined = wrappers.some(({ _zod }) => _zod.def.checks?.length);
  const own = describedAs(isRefined ? heldTo(type, field, (value) => zodValue(member, value)) : type, field);
  // To the compiler an optional field is `base.nullable()`, so it unwraps as that does.
  return optional ? Object.defineProperty(own, "unwrap", { value: () => base }) : own;
}

function unwrappedType(member: Member): z.ZodType {
  const { inner, shape, item, dtype } = member;
  if (shape !== undefined) return ownObject(shape);
  if (isInnerKept(member)) return inner as z.ZodType;
  return describedAs(
    heldTo(item ? z.array(ownType(item)) : plainType(baseOf(dtype)), inner, (value) =>
      zodValue(member, value),
    ),
    inner,
  );
}

function isObjectKept({ object, members }: Shape): boolean {
  return object instanceof z.ZodType && members.every(isKept);
}

function isKept(member: Member): boolean {
  return !member.optional && member.field instanceof z.ZodType && isInnerKept(member);
}

function isInnerKept({ inner, type, shape, item }: Member): boolean {
  if (shape !== undefined) return isObjectKept(shape);
  return inner instanceof z.ZodType && type !== "bigint" && (item === undefined || isKept(item));
}

/** Adds that `original` must take a value too, once it is in the form that it knows. */
function heldTo(type: z.ZodType, original: z.core.$ZodType, convert: (value: unknown) => unknown): z.ZodType {
  return type.superRefine((value, context) => {
    if (context.issues.length > 0) return;
    for (const { path, message } of z.safeParse(original, convert(value)).error?.issues ?? []) {
      context.addIssue({ code: "custom", path, message });
    }
  });
}

/** An id stands for one type only, so it stays with the original. */
function describedAs(type: z.ZodType, original: z.core.$ZodType): z.ZodType {
  const { id: _id, ...meta } = z.globalRegistry.get(original) ?? {};
  return Object.keys(meta).length === 0 ? type : type.meta(meta);
}
