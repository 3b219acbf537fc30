import type { Form } from "../rowwise/template/value.js";

/** One input of a loop: a `scalar` if it is constant, and otherwise the arrays of a column. */
interface LoopInput {
  readonly values: unknown;
  readonly validity: unknown;
  readonly dictionary: unknown;
  readonly scalar: unknown;
}

/** One operation of a loop, which reads its settings here and blames its failures on it. */
interface LoopCall {
  readonly dtype: unknown;
  readonly args: readonly { readonly dtype: unknown }[];
  readonly options: Readonly<Record<string, unknown>>;
}

/** Fills `values` and `validity`. It gives null, a failure, or "inexact" when an integer passes 2^53. */
export type KernelLoop = (
  inputs: readonly LoopInput[],
  calls: readonly LoopCall[],
  length: number,
  values: unknown,
  validity: unknown,
) => object | "inexact" | null;

/** How a loop takes an input. With a `?` it reads a validity too. */
export type InputForm = "constant" | Form | `${Form}?`;

/** A generated loop, and what it was generated for. Of several with one key, the quickest comes first. */
export interface Loop {
  readonly key: string;
  readonly inputs: readonly InputForm[];
  readonly result: Form;
  /** Whether the result has no nulls, a validity that the loop writes, or that of the input with this index. */
  readonly validity: "none" | "written" | number;
  readonly run: KernelLoop;
}
