import { type Code, js } from "./code.js";

/** How generated code holds an integer: the narrowest way that its bounds allow. A double is a safe integer. */
export type IntForm = "int32" | "double" | "bigint";

/** How generated code holds a value. A bool is a flag, 0 or 1, so that logic needs no branch. */
export type Form = IntForm | "float" | "bool" | "text" | "struct";

/** A value in generated code. Where it is null or has failed, `code` is of the right form but means nothing. */
export interface Value {
  readonly code: Code;
  readonly form: Form;
  /** A flag that is 0 for null, or none where there are no nulls. A failed value is never null. */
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
  int32: js`0`,
  double: js`0`,
  bigint: js`0n`,
  float: js`0`,
  bool: js`0`,
  text: js`""`,
  struct: js`new Map()`,
};

/** A flag for "not null". */
export function isPresent({ valid }: Value): Code {
  return valid ?? js`1`;
}

/** A flag for a bool that is true, rather than false or null. */
export function isTrue({ code, valid }: Value): Code {
  return valid === null ? code : js`(${code} & ${valid})`;
}
