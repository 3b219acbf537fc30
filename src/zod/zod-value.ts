import * as core from "zod/v4/core";
import { describeValue } from "../core/describe-value.js";
import { DataError, SchemaError } from "../core/errors.js";
import { isPlainObject } from "../core/records.js";
import { parseIsoDatetime } from "../core/time.js";
import type { Member, Shape } from "./members.js";

/** A value in a form that its column would take, as zod knows it: a number becomes a bigint, and text a Date. */
export function zodValue({ type, shape, item, optional, takesNull }: Member, value: unknown): unknown {
  if (value === null) return optional && !takesNull ? undefined : null;
  if (shape !== undefined) return zodRecord(shape, value);
  if (item !== undefined) return Array.isArray(value) ? value.map((each) => zodValue(item, each)) : value;
  if (type === "bigint" && Number.isSafeInteger(value)) return BigInt(value as number);
  if (type === "number" && typeof value === "bigint") return Number(value);
  const micros = type === "date" && typeof value === "string" ? parseIsoDatetime(value) : undefined;
  return micros === undefined ? value : new Date(Math.floor(Number(micros) / 1000));
}

export function zodRecord({ members }: Shape, value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  const record = { ...value };
  for (const member of members.filter(({ name }) => Object.hasOwn(value, name))) {
    record[member.name] = zodValue(member, value[member.name]);
    // Without its own key, zod would find what every object inherits.
    if (record[member.name] === undefined && !(member.name in Object.prototype)) delete record[member.name];
  }
  return record;
}

/** `safeParse`, with our own errors for a refinement that is async or throws. */
export function parse(type: core.$ZodType, input: unknown, row?: number): core.util.SafeParseResult<unknown> {
  try {
    return core.safeParse(type, input);
  } catch (cause) {
    if (cause instanceof core.$ZodAsyncError) {
      throw new SchemaError("a frame is checked as it loads, so its refinements cannot be async");
    }
    const reason = cause instanceof Error ? cause.message : describeValue(cause);
    const place = row === undefined ? "" : `row ${row}: `;
    throw new DataError(`${place}a refinement threw: ${reason}`, { row, value: input, cause });
  }
}
