import type * as z from "zod";
import type { Dtypes, EnumDtype, ListDtype, NamedDtype, StructDtype } from "../core/dtype.js";
import { fieldsOf } from "../dsl/schema.js";
import type { BaseOf, IsNullable, IsOpen, KindOf } from "../types/dtype.js";
import type { Schema } from "../types/schema.js";
import { ownObject } from "./own-types.js";
import { plainObject, type ZOD_OF_KIND } from "./plain-types.js";
import { RefinedSchema } from "./refined-schema.js";

type ZodObjectOf<S> = z.ZodObject<{ -readonly [Name in keyof S]: ZodOf<S[Name]> }>;

type ZodOf<D> =
  IsOpen<D> extends true
    ? z.ZodType
    : D extends unknown
      ? NullableIf<ZodOfBase<BaseOf<D>>, IsNullable<D>>
      : never;

type NullableIf<Type extends z.core.SomeType, Flag> = Flag extends true ? z.ZodNullable<Type> : Type;

type ZodOfBase<Base> = Base extends NamedDtype
  ? ZodOfKind[KindOf<Base> & keyof ZodOfKind]
  : Base extends EnumDtype<infer Values>
    ? z.ZodEnum<{ [Value in Values[number]]: Value }>
    : Base extends StructDtype<infer Members>
      ? ZodObjectOf<Members>
      : Base extends ListDtype<infer Item>
        ? z.ZodArray<ZodOf<Item>>
        : never;

type ZodOfKind = { [K in keyof typeof ZOD_OF_KIND]: ReturnType<(typeof ZOD_OF_KIND)[K]> };

/**
 * A zod object for one row of a schema, as `toRows` gives it. Zod's numbers are finite, so it refuses the NaN
 * and infinities that an f64 may hold. A schema from `fromZod` keeps its fields' own types, its refinements
 * and its strictness.
 *
 * @example
 * const Order = toZod(schema({ id: "i64", note: "str?" })); // z.object({ id: z.int(), note: z.string().nullable() })
 */
export function toZod<S extends Dtypes>(schema: Schema<S>): ZodObjectOf<S>;
export function toZod(schema: unknown): unknown {
  return schema instanceof RefinedSchema ? ownObject(schema.shape) : plainObject(fieldsOf(schema));
}
