import type { Scalar } from "../../core/scalar.js";
import type * as helpers from "../helpers/index.js";
import type { Code } from "./code.js";
import type { Form, Value } from "./value.js";

/**
 * One thing that generated code may use, under its own name: `{ isLess }`. A minifier keeps a key,
 * where it would change the function's `name`.
 */
export type Helper<Value = unknown> = Partial<typeof helpers> & Readonly<Record<string, Value>>;

export function functionOf<Value>(helper: Helper<Value>): Value {
  return Object.values<Value>(helper)[0];
}

export type DtypeOf = "result" | number;

/**
 * What a code template writes with. It shows no option, literal or dtype, only code that reads
 * them, so one kernel serves every expression of the same shape.
 *
 * @typeParam Given the options that it may read
 */
export interface Writer<Given = unknown> {
  /** The form that the result must have. */
  readonly form: Form;
  /** Whether the exact result may be more than its form can hold. */
  readonly mayOverflow: boolean;

  /** Gives `code` a name, so that it is computed once a row. */
  bind(code: Code): Code;
  /** Gives `code` a name, so that it is computed once for all rows. */
  hoist(code: Code): Code;
  call(helper: Helper, ...args: Code[]): Code;
  /** As `bind`, for code that must run just there, even if nothing reads its result. */
  perform(code: Code): Code;
  readonly option: (name: keyof Given & string) => Code;
  /** The dtype of the result, or of the operand with this index. */
  dtype(of: DtypeOf): Code;
  /**
   * A scalar that a helper works out from options or dtypes, such as a decimal's scale. A loop calls the helper
   * before its first row, and a row function has the result written in.
   */
  constant(helper: Helper<(...args: never[]) => Scalar>, ...args: Code[]): Code;

  /** A number or bool in another form that can hold it. Only a float may round. */
  convert(value: Value, form: Form): Code;
  /** As the interpreter holds it: a `Scalar`. */
  box(value: Value): Code;
  /** A `Scalar` that is not null, in the form of the result. */
  unbox(scalar: Code): Code;
  /** One of two values, in the form of the result, with its validity and its failure. Bind its code to use it twice. */
  select(flag: Code, ifOne: Value, ifZero: Value): Value;

  /** Runs `code` only where the result is still neither null nor failed. */
  guard(code: Code, otherwise: Code): Code;
  nullUnless(flag: Code): void;
  /** @param problem each `{}` takes one of the `values` */
  failWhen(test: Code, problem: string | Code, ...values: Code[]): void;
  /** @param failure code that gives a `Failure` */
  failWith(test: Code, failure: Code): void;
  /** Starts again with BigInt if this double is no longer exact. The result is checked without asking. */
  speculate(double: Code): void;
}
