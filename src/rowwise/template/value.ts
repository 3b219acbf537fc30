import type { Code } from "./code.js";
import type { Form, IntForm } from "./form.js";
import * as js from "./js.js";

export type { Form, IntForm };

/** A value in generated code. Where it is null or has failed, `code` is of the right form but means nothing. */
export interface Value {
  readonly code: Code;
  readonly form: Form;
  /** A flag that is false for null, or none where there are no nulls. A failed value is never null. */
  readonly valid: Code | null;
  /** Holds a `Failure` or null, or is absent where nothing can fail. */
  readonly failure: Code | null;
  /** Whether it is the same in every row. */
  readonly constant: boolean;
  readonly mayBeNaN: boolean;
}

/** A value that is never null and cannot fail. */
export function plainValue(code: Code, form: Form): Value {
  return { code, form, valid: null, failure: null, constant: false, mayBeNaN: form === "float" };
}

/** What stands in for a value that is null or has failed. */
export const BLANKS: Readonly<Record<Form, Code>> = {
  int32: js.literal(0),
  double: js.literal(0),
  bigint: js.literal(0n),
  float: js.literal(0),
  bool: js.FALSE,
  text: js.literal(""),
  struct: js.literal(new Map()),
  list: js.literal([]),
};

/** A flag for "not null". */
export function isPresent({ valid }: Value): Code {
  return valid ?? js.TRUE;
}

/** A flag for a bool that is true, rather than false or null. */
export function isTrue({ code, valid }: Value): Code {
  return valid === null ? code : js.and(valid, code);
}

/** Whether a form holds other values, as a scalar that `===` cannot compare. */
export const IS_NESTED: Readonly<Record<Form, boolean>> = {
  int32: false,
  double: false,
  bigint: false,
  float: false,
  bool: false,
  text: false,
  struct: true,
  list: true,
};

/** The codes of some values. */
export function codesOf(values: readonly Value[]): Code[] {
  return values.map(({ code }) => code);
}
