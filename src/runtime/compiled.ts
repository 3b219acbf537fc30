import { isSmallEnough, mayCompile } from "../codegen/instantiate.js";
import { kernelFor } from "../codegen/kernel-cache.js";
import { constantLayout, type InputLayout, layOut } from "../codegen/layout.js";
import { callsClosure, type Program } from "../codegen/program.js";
import type { IntColumn } from "../columns/column.js";
import type { BaseDtype } from "../core/dtype.js";
import type { Scalar } from "../core/scalar.js";
import { type Failure, isFailure } from "../ops/helpers/failure.js";
import { between, FLAG } from "../ops/integers/bounds.js";
import type { IntForm } from "../ops/template/value.js";
import { canFail, type Operand, raiseAt, type Vector } from "./evaluate/operand.js";
import { runKernel } from "./evaluate/run-kernel.js";

/** Runs a program over operands that have not failed. It gives null to leave the program to the interpreter. */
export type KernelRunner = (
  program: Program,
  operands: readonly Operand[],
  length: number,
) => Vector | Failure | null;

let runner: KernelRunner = generateAndRun;

/** Runs `work` with kernels that were made ahead of time, in place of any that would be generated. */
export function withKernels<Result>(supplied: KernelRunner, work: () => Result): Result {
  const before = runner;
  runner = supplied;
  try {
    return work();
  } finally {
    runner = before;
  }
}

/**
 * Runs a program as one generated loop, or gives null if the interpreter must. A kernel stops at the
 * first failure, so carrying failures from one program to another is left to the interpreter.
 */
export function runCompiled(
  program: Program,
  operands: readonly Operand[],
  length: number,
  isOutput: boolean,
): Vector | null {
  const result = operands.some(canFail) ? null : runner(program, operands, length);
  if (!isFailure(result)) return result;
  return isOutput ? raiseAt(result, result.row) : null;
}

export function generateAndRun(
  program: Program,
  operands: readonly Operand[],
  length: number,
): Vector | Failure | null {
  if (!mayCompile() || !isSmallEnough(program)) return null;
  const inputs = operands.map((operand, i) => layoutOf(operand, program.inputs[i].dtype));
  const attempt = (speculate: boolean): Vector | Failure | null => {
    const layout = layOut(program, inputs, speculate);
    return runKernel(kernelFor(program, layout, length), program, layout, operands, length);
  };
  // Starting again would call a user's function twice for a row.
  return attempt(!callsClosure(program)) ?? attempt(false);
}

export function layoutOf(operand: Operand, dtype: BaseDtype): InputLayout {
  if (operand.column === null) return constantLayout(operand.scalar as Scalar, dtype);
  const { column, rows } = operand;
  const isInt = column.storage === "int";
  return {
    form: isInt ? formOf(column) : column.storage,
    bounds: isInt ? between(column.min, column.max) : FLAG,
    access: rows === null ? "direct" : "gathered",
    nullable: column.validity !== null,
    mayBeNaN: column.storage === "float",
  };
}

function formOf({ values }: IntColumn): IntForm {
  if (values instanceof Int32Array) return "int32";
  return values instanceof Float64Array ? "double" : "bigint";
}
