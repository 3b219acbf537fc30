import * as core from "zod/v4/core";

const numbers = new WeakMap<object, number>();
let count = 0;

/** What a zod type asks, as plain data for test runners to compare. A user's function is equal only to itself. */
export function outlineOf(part: unknown, outer: readonly unknown[] = []): unknown {
  if (typeof part === "function") return nameOf(part);
  if (typeof part !== "object" || part === null || part instanceof RegExp || part instanceof Date)
    return part;
  if (outer.includes(part) || outer.length > DEEPEST) return nameOf(part);
  const within = (inner: unknown): unknown => outlineOf(inner, [...outer, part]);
  if (Array.isArray(part)) return part.map(within);
  if (part instanceof core.$ZodType || part instanceof core.$ZodCheck) return within(askedBy(part));
  return Object.fromEntries(Object.entries(part).map(([key, value]) => [key, within(value)]));
}

/** A getter can make a new type each time, so that recursion shows only as depth. */
const DEEPEST = 40;

/** zod makes a function for each message, and for when each of its own checks runs. `superRefine` hides the user's. */
function askedBy({ _zod: internals }: core.$ZodType | core.$ZodCheck): object {
  const { error: _error, when, ...def } = internals.def as core.$ZodCheckDef;
  if (def.check !== "custom") return def;
  return { fn: (internals as core.$ZodCheckInternals<never>).check, ...def, when };
}

function nameOf(part: object): string {
  if (!numbers.has(part)) numbers.set(part, ++count);
  return `#${numbers.get(part)}`;
}
