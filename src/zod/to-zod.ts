import type { StandardSchemaV1 } from "@standard-schema/spec";
import type * as z from "zod";
import type { Dtypes, EnumDtype, ListDtype, NamedDtype, StructDtype } from "../core/dtype.js";
import { contractOf } from "../dsl/schema.js";
import type { Contract } from "../dsl/schema-rules.js";
import { standardSchema } from "../dsl/standard-schema.js";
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
 * and its strictness. Row-wise rules become a refinement of the object. Those that read other rows are left out.
 *
 * @example
 * const Order = toZod(schema({ id: "i64", note: "str?" })); // z.object({ id: z.int(), note: z.string().nullable() })
 */
export function toZod<S extends Dtypes>(schema: Schema<S>): ZodObjectOf<S>;
export function toZod(schema: unknown): unknown {
  const contract = contractOf(schema);
  const object = schema instanceof RefinedSchema ? ownObject(schema.shape) : plainObject(contract.fields);
  return heldToRules(object, contract);
}

function heldToRules(object: z.ZodType, { fields, rules }: Contract): z.ZodType {
  if (!rules.some(({ isRowWise }) => isRowWise)) return object;
  const { validate } = standardSchema({ fields, rules, refinements: undefined });
  return object.check(({ value: input, issues }) => {
    // A row that zod has refused may not even fit the dtypes.
    if (issues.length > 0) return;
    for (const { message, path } of (validate(input) as StandardSchemaV1.Result<unknown>).issues ?? []) {
      issues.push({ code: "custom", input, message, path: path as PropertyKey[], continue: true });
    }
  });
}
