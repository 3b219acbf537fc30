import { fitsI64, type Scalar } from "../core/scalar.js";

/** A result that does not exist. A kernel does not know its expression, so the evaluator makes the ComputeError. */
export class KernelFailure extends Error {
  /** Reads as the start of a message: "the sum overflows i64". */
  readonly problem: string;
  /** A row of the kernel's input: for an aggregate, the group's first, and none for a whole column. */
  readonly row: number | undefined;
  /** The exact result that did not fit. */
  readonly value: Scalar;

  constructor(problem: string, row: number | undefined, value: Scalar) {
    super(problem);
    this.problem = problem;
    this.row = row;
    this.value = value;
  }
}

/** Passes on a result that fits in an i64. `noun` names it in the failure otherwise. */
export function checkedI64(value: bigint, noun: string, row: number | undefined): bigint {
  if (!fitsI64(value)) throw new KernelFailure(`the ${noun} overflows i64`, row, value);
  return value;
}
