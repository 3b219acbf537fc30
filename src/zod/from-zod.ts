import * as core from "zod/v4/core";
import { describeValue } from "../core/describe-value.js";
import { SchemaError } from "../core/errors.js";
import { checkRows } from "./check-rows.js";
import { completeColumns, recordCompleter } from "./complete.js";
import type { SchemaFor, ShapeOf, Supported } from "./from-zod-types.js";
import { isoTextOf } from "./iso-text.js";
import { memberAt, type Shape, shapeOf } from "./members.js";
import { otherKeysOf } from "./other-keys.js";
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
  const shape = shapeOf(object);
  return new RefinedSchema(shape, {
    optional: new Set(optionalPaths(shape)),
    otherKeys(path) {
      const within = path.length === 0 ? shape : memberAt(shape, path)?.shape;
      return within && otherKeysOf(within);
    },
    isoText(path) {
      const member = memberAt(shape, path);
      return member && isoTextOf(member.inner);
    },
    completeRow: recordCompleter(shape),
    completeColumns: (columns, report) => completeColumns(shape, columns, report),
    check: (table, report, firstRow) => checkRows(shape, table, report, firstRow),
  });
}

function optionalPaths({ members }: Shape): string[] {
  return members.flatMap(({ optional, path, shape }) => [
    ...(optional ? [path.join(".")] : []),
    ...(shape ? optionalPaths(shape) : []),
  ]);
}
