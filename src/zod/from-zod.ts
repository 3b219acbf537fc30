import * as core from "zod/v4/core";
import { describeValue } from "../core/describe-value.js";
import { SchemaError } from "../core/errors.js";
import type { SchemaFor, ShapeOf, Supported } from "./from-zod-types.js";
import { shapeOf } from "./members.js";
import { RefinedSchema } from "./refined-schema.js";

/**
 * A schema from a zod object. Its refinements are enforced whenever the schema loads data.
 *
 * Write `z.int()` for an i64: the compiler cannot tell `z.number().int()` from `z.number()`, so it is an f64.
 *
 * @example
 * const Order = fromZod(z.object({ id: z.int().min(1), note: z.string().nullable() })); // { id: "i64"; note: "str?" }
 */
export function fromZod<Given extends core.$ZodObject>(object: Supported<Given>): SchemaFor<ShapeOf<Given>>;
export function fromZod(object: unknown): unknown {
  if (!(object instanceof core.$ZodObject)) {
    const given =
      object instanceof core.$ZodType ? `zod's ${object._zod.def.type} type` : describeValue(object);
    throw new SchemaError(`fromZod takes a z.object of zod 4, not ${given}`);
  }
  return new RefinedSchema(shapeOf(object));
}
