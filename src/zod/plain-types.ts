import * as z from "zod";
import {
  type Dtype,
  type EnumDtype,
  isNullable,
  type Kind,
  kindOf,
  type StructDtype,
} from "../core/dtype.js";
import { MILLIS_PER_DAY } from "../core/time.js";

/** The zod type of each kind's values, as `toRows` gives them. */
export const ZOD_OF_KIND = {
  i64: () => z.int(),
  u32: () => z.uint32(),
  f64: () => z.number(),
  str: () => z.string(),
  bool: () => z.boolean(),
  date: () =>
    z.date().refine((date) => date.getTime() % MILLIS_PER_DAY === 0, "a date must be at midnight UTC"),
  datetime: () => z.date(),
  enum: (dtype: Dtype): z.ZodType => z.enum((dtype as EnumDtype).values),
  struct: (dtype: Dtype): z.ZodType => plainObject(Object.entries((dtype as StructDtype).fields)),
} satisfies Record<Kind, (dtype: Dtype) => z.ZodType>;

export function plainObject(fields: Iterable<[string, Dtype]>): z.ZodObject {
  return z.object(Object.fromEntries(Array.from(fields, ([name, dtype]) => [name, plainType(dtype)])));
}

export function plainType(dtype: Dtype): z.ZodType {
  const base = ZOD_OF_KIND[kindOf(dtype)](dtype);
  return isNullable(dtype) ? base.nullable() : base;
}
