import { optional } from "../parameter.js";

// The row-wise rules start from these.

export const UNARY = { reach: "row", operands: 1, nulls: "any" } as const;
export const BINARY = { ...UNARY, operands: 2 } as const;
export const VARIADIC = { ...UNARY, operands: "many", isFunction: true } as const;

export const FOLD = { ...VARIADIC, spreads: true } as const;

/** How the rows of a window or a sort are ordered. */
export const DESCENDING = optional("descending", "flags", false);
export const NULLS_LAST = optional("nullsLast", "flags", false);

/** With `strict: false`, a value that has no result gives null instead of an error. */
export const STRICT = optional("strict", "flag", true);

/** What to do with text that is more precise than a datetime. */
export const SUB_MICROSECONDS = optional("subMicroseconds", ["error", "truncate"], "error");
