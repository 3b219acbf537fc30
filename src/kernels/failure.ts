import { type BaseDtype, dtypeLabel, isOf } from "../core/dtype.js";
import { formatScalar } from "../core/format-scalar.js";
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

/** Passes on a result that fits in 64 bits. `noun` names it in the failure otherwise. */
export function checkedI64(
  value: bigint,
  noun: string,
  row: number | undefined,
  dtype: BaseDtype = "i64",
): bigint {
  if (fitsI64(value)) return value;
  const shown = isOf(dtype, "integer") ? value : formatScalar(value, dtype);
  throw new KernelFailure(`the ${noun} overflows ${dtypeLabel(dtype)}`, row, shown);
}
