import * as z from "zod";
import { parseDecimal } from "../core/decimal.js";
import {
  type Dtype,
  type EnumDtype,
  isNullable,
  type Kind,
  kindOf,
  type ListDtype,
  scaleOf,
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
  duration: () => z.number(),
  decimal: (dtype: Dtype): z.ZodString => decimalType(scaleOf(dtype)),
  enum: (dtype: Dtype): z.ZodType => z.enum((dtype as EnumDtype).values),
  struct: (dtype: Dtype): z.ZodType => plainObject(Object.entries((dtype as StructDtype).fields)),
  list: (dtype: Dtype): z.ZodType => z.array(plainType((dtype as ListDtype).item)),
} satisfies Record<Kind, (dtype: Dtype) => z.ZodType>;

/** It is a pattern, so that JSON Schema can say it too. */
function decimalType(scale: number): z.ZodString {
  const pattern = new RegExp(`^-?\\d+${scale === 0 ? "" : `(?:\\.\\d{1,${scale}})?`}$`);
  return z
    .string()
    .regex(pattern, { error: `expected a number with at most ${scale} digits after its point`, abort: true })
    .refine((text) => parseDecimal(text, scale) !== undefined, "it does not fit 64 bits at that scale");
}

export function plainObject(fields: Iterable<[string, Dtype]>): z.ZodObject {
  return z.object(Object.fromEntries(Array.from(fields, ([name, dtype]) => [name, plainType(dtype)])));
}

export function plainType(dtype: Dtype): z.ZodType {
  const base = ZOD_OF_KIND[kindOf(dtype)](dtype);
  return isNullable(dtype) ? base.nullable() : base;
}
