import * as z from "zod";
import { type Dtype, type Dtypes, type EnumDtype, isNullable, kindOf } from "../core/dtype.js";
import type { Primitive, StructDtype } from "../core/dtype.js";
import { MILLIS_PER_DAY } from "../core/time.js";
import { fieldsOf, rulesOf } from "../dsl/schema.js";
import { tableFromRows } from "../runtime/js/from-rows.js";
import type { BaseOf, IsNullable, IsOpen } from "../types/dtype.js";
import type { Schema } from "../types/schema.js";

const PRIMITIVES = {
  i64: () => z.int(),
  u32: () => z.uint32(),
  f64: () => z.number(),
  str: () => z.string(),
  bool: () => z.boolean(),
  date: () =>
    z.date().refine((date) => date.getTime() % MILLIS_PER_DAY === 0, "a date must be at midnight UTC"),
  datetime: () => z.date(),
};

type ZodObjectOf<S> = z.ZodObject<{ -readonly [Name in keyof S]: ZodOf<S[Name]> }>;

type ZodOf<D> =
  IsOpen<D> extends true
    ? z.ZodType
    : D extends unknown
      ? NullableIf<ZodOfBase<BaseOf<D>>, IsNullable<D>>
      : never;

type NullableIf<Type extends z.core.SomeType, Flag> = Flag extends true ? z.ZodNullable<Type> : Type;

type ZodOfBase<Base> = Base extends Primitive
  ? ReturnType<(typeof PRIMITIVES)[Base]>
  : Base extends EnumDtype<infer Values>
    ? z.ZodEnum<{ [Value in Values[number]]: Value }>
    : Base extends StructDtype<infer Members>
      ? ZodObjectOf<Members>
      : never;

/**
 * A zod object for one row of a schema, as `toRows` gives it. Zod's numbers are finite, so it refuses the NaN
 * and infinities that an f64 may hold.
 *
 * @example
 * const Order = toZod(schema({ id: "i64", note: "str?" })); // z.object({ id: z.int(), note: z.string().nullable() })
 */
export function toZod<S extends Dtypes>(schema: Schema<S>): ZodObjectOf<S>;
export function toZod(schema: unknown): unknown {
  const [fields, rules] = [fieldsOf(schema), rulesOf(schema)];
  const object = zodObject(fields);
  if (rules === undefined) return object;
  // The schema came from zod, and must not lose its refinements on the way back.
  return object.superRefine((row, context) => {
    if (context.issues.length > 0) return;
    rules.check(tableFromRows(fields, [row]), ({ path, reason }) =>
      context.addIssue({ code: "custom", path: [...path], message: reason }),
    );
  });
}

function zodObject(fields: Iterable<[string, Dtype]>): z.ZodObject {
  return z.object(Object.fromEntries(Array.from(fields, ([name, dtype]) => [name, zodOf(dtype)])));
}

function zodOf(dtype: Dtype): z.ZodType {
  const base =
    typeof dtype === "string"
      ? PRIMITIVES[kindOf(dtype) as Primitive]()
      : dtype.kind === "enum"
        ? z.enum(dtype.values)
        : zodObject(Object.entries(dtype.fields));
  return isNullable(dtype) ? base.nullable() : base;
}
