import type { Column } from "../columns/column.js";
import type { Bounds } from "../core/bounds.js";
import { type Kind, kindOf } from "../core/dtype.js";
import type { KindsIn } from "../core/dtypes/families.js";
import type { Failure } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { Call } from "../ops/call.js";
import type { FirstKindOf, OpsOfReach, OptionsOf } from "../ops/table.js";
import type { Code } from "./template/code.js";
import type { Value } from "./template/value.js";
import type { Writer } from "./template/writer.js";

/** A failure is a value, so that a branch which is not taken can drop it. */
export type Outcome = Scalar | Failure;

/** Computes one row. Where the rule takes "many" operands, they come as one array, which is reused. */
export type Evaluate = (...operands: never[]) => Outcome;

/** @typeParam Given the options that it reads */
export interface Template<Given = unknown> {
  /**
   * Which operands it is shown. By default only values: any null gives null, and otherwise any failure
   * is passed on. With "nulls", only failures are. With "failures", the result is one of the operands.
   */
  readonly sees?: "nulls" | "failures";
  /** The twin of `evaluate`, in generated code. */
  readonly emit: (w: Writer<Given>, operands: readonly Value[]) => Code | Value;
  /** Whether, given bools, the template uses only `and`, `or`, `xor` and `not`, and so can do many rows at once. */
  readonly isBitwise?: boolean;
  /** Bounds on an integer result. The default is all that its dtype holds. */
  readonly bounds?: (operands: readonly Bounds[], call: Call<Given>) => Bounds;
  /** A quicker template, for operands within these bounds. */
  readonly specialise?: (operands: readonly Bounds[]) => Implementation<Given> | undefined;
  /** For an operation that only rearranges whole columns, and so needs no loop. */
  readonly view?: (operands: readonly Column[], call: Call<Given>) => Column;
}

/**
 * One way to compute a row-wise operation, for both engines. Kernels are cached by the identity of
 * their implementations, so each is made once, when its module loads.
 */
export type Implementation<Given = unknown> = Template<Given> &
  ({ readonly evaluate: Evaluate } | { readonly prepare: (call: Call<Given>) => Evaluate });

/** Picks an implementation by what a call's options and dtypes are. */
export type Implement<Given = unknown> = (call: Call<Given>) => Implementation<Given>;

/** An implementation, or a way to choose one. `byKind` looks at the first operand, and lists each kind that it can have. */
export type Choice<Given = unknown, Of extends Kind = never> =
  | Implementation<Given>
  | Implement<Given>
  | { readonly byKind: { readonly [K in Of]: Implementation<Given> | Implement<Given> } };

/** Some operations' implementations, each held to the kinds and the options of its rule. */
export type Implementations = { readonly [Op in OpsOfReach<"row">]?: Choice<OptionsOf<Op>, FirstKindOf<Op>> };

/** The implementation for a call. It is only ever given calls like this one, so its options need no type from here on. */
export function choose<Given>(choice: Choice<Given>, call: Call<NoInfer<Given>>): Implementation {
  if (typeof choice === "function") return choice(call) as Implementation;
  if (!("byKind" in choice)) return choice as Implementation;
  return choose((choice.byKind as Record<Kind, Choice<Given>>)[kindOf(call.args[0].dtype)], call);
}

/** The same choice for both integer kinds. */
export function integers<Chosen>(choice: Chosen): Record<KindsIn<"integer">, Chosen> {
  return { i64: choice, u32: choice };
}

/** Chooses by the second operand. It lists each kind that the rule lets stand there. */
export function bySecondKind(choices: { readonly [K in Kind]?: Implementation | Implement }): Implement {
  return (call) => choose(choices[kindOf(call.args[1].dtype)]!, call);
}

/**
 * For a few implementations that differ in a constant, such as a decimal's scale. Each is made once, when first needed.
 * Written into the code, the constant is known to the optimiser and to WebAssembly.
 */
export function madeOnce<Keys extends (number | string)[], Made>(
  make: (...keys: Keys) => Made,
): (...keys: Keys) => Made {
  const made = new Map<number | string, Made>();
  return (...keys) => {
    const key = keys.length === 1 ? keys[0] : keys.join();
    let found = made.get(key);
    if (found === undefined) made.set(key, (found = make(...keys)));
    return found;
  };
}

export function evaluatorOf(implementation: Implementation, call: Call): Evaluate {
  return "evaluate" in implementation ? implementation.evaluate : implementation.prepare(call);
}
