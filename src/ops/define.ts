import type { Column } from "../columns/column.js";
import { type BaseDtype, type Kind, kindOf } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import type { Failure } from "./helpers/failure.js";
import type { Bounds } from "./integers/bounds.js";
import type { Options, Rule } from "./rule.js";
import type { Code } from "./template/code.js";
import type { Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

/** How an operation's result relates to the rows of its input. */
export type Reach =
  /** Each row comes from the same row of the operands. */
  | "row"
  /** One value for a whole column or group. */
  | "aggregate"
  /** One value for each row, drawn from other rows too. */
  | "window"
  /** A number of rows of its own. */
  | "reshape";

/** A checked call, as far as an implementation needs to know it. */
export interface Call {
  readonly dtype: BaseDtype;
  readonly args: readonly { readonly dtype: BaseDtype }[];
  readonly options: Options;
}

/** A failure is a value, so that a branch which is not taken can drop it. */
export type Outcome = Scalar | Failure;

/** Computes one row. Where the rule takes "many" operands, they come as one array, which is reused. */
export type Evaluate = (...operands: never[]) => Outcome;

export interface Template {
  /**
   * Which operands it is shown. By default only values: any null gives null, and otherwise any failure
   * is passed on. With "nulls", only failures are. With "failures", the result is one of the operands.
   */
  readonly sees?: "nulls" | "failures";
  /** The twin of `evaluate`, in generated code. */
  readonly emit: (w: Writer, operands: readonly Value[]) => Code | Value;
  /** Whether, given bools, the template uses only `&`, `|`, `^`, `~` and `invert`, and so can do many rows at once. */
  readonly isBitwise?: boolean;
  /** Whether some operands give a `Failure`. The optimiser shows such an operation no row that it would not have seen. */
  readonly canFail?: boolean;
  /** Bounds on an integer result. The default is all that its dtype holds. */
  readonly bounds?: (operands: readonly Bounds[], call: Call) => Bounds;
  /** A quicker template, for operands within these bounds. */
  readonly specialise?: (operands: readonly Bounds[]) => Implementation | undefined;
  /** For an operation that only rearranges whole columns, and so needs no loop. */
  readonly view?: (operands: readonly Column[], call: Call) => Column;
}

/**
 * One way to compute a row-wise operation, for both engines. Kernels are cached by the identity of
 * their implementations, so each is made once, when its module loads.
 */
export type Implementation = Template &
  ({ readonly evaluate: Evaluate } | { readonly prepare: (call: Call) => Evaluate });

export type Implement = (call: Call) => Implementation;

export interface RowOperation<R extends Rule = Rule> {
  readonly rule: R;
  readonly reach: "row";
  readonly implement: Implement;
  /** Checks the options further, and adds what is worked out from them once. */
  readonly completeOptions?: (options: Options) => Options;
}

/** An implementation, or a way to choose one for a call. */
type Choice = Implementation | Implement;

export function rowwise<const R extends Rule>(rule: R, choice: Choice): RowOperation<R> {
  return { rule, reach: "row", implement: (call) => choose(choice, call) };
}

/** Chooses by the kind of the first operand. */
export function byKind(choices: { readonly [K in Kind]?: Choice } & { readonly other: Choice }): Implement {
  return (call) => choose(choices[kindOf(call.args[0].dtype)] ?? choices.other, call);
}

export function choose(choice: Choice, call: Call): Implementation {
  return typeof choice === "function" ? choice(call) : choice;
}

export function evaluatorOf(implementation: Implementation, call: Call): Evaluate {
  return "evaluate" in implementation ? implementation.evaluate : implementation.prepare(call);
}
