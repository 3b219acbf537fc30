import { isSmallEnough, mayCompile } from "../codegen/instantiate.js";
import { kernelFor, styleFor } from "../codegen/kernel-cache.js";
import { constantLayout, type InputLayout, layOut } from "../codegen/layout.js";
import { callsClosure, type Program } from "../codegen/program.js";
import type { IntColumn } from "../columns/column.js";
import { between, FLAG } from "../core/bounds.js";
import type { BaseDtype } from "../core/dtype.js";
import { type Failure, isFailure } from "../core/failure.js";
import type { Scalar } from "../core/scalar.js";
import type { IntForm } from "../rowwise/template/value.js";
import type { Context } from "./context.js";
import { canFail, type Operand, raiseAt, type Vector } from "./evaluate/operand.js";
import { runKernel } from "./evaluate/run-kernel.js";

/**
 * Runs a program as one generated loop, or gives null if the interpreter must. A kernel stops at the
 * first failure, so carrying failures from one program to another is left to the interpreter.
 */
export function runCompiled(
  program: Program,
  operands: readonly Operand[],
  length: number,
  isOutput: boolean,
  context: Context,
): Vector | null {
  if (operands.some(canFail)) return null;
  const result =
    context.loops?.(program, operands, length) ?? generateAndRun(program, operands, length, context);
  if (!isFailure(result)) return result;
  return isOutput ? raiseAt(result, result.row) : null;
}

function generateAndRun(
  program: Program,
  operands: readonly Operand[],
  length: number,
  { generation, settings }: Context,
): Vector | Failure | null {
  if (generation === null || !mayCompile(settings) || !isSmallEnough(program)) return null;
  const inputs = layoutsOf(program, operands);
  // Starting again would call a user's function twice for a row.
  for (const speculate of [!callsClosure(program), false]) {
    const layout = layOut(program, inputs, speculate);
    const kernel = kernelFor(program, layout, styleFor(layout, length), length, generation);
    const result = kernel && runKernel(kernel, program, layout, operands, length);
    if (kernel === null || result !== null) return result;
  }
  return null;
}

/** Whether every loop of the run is generated for its data, so that any other shape of loop may be too. */
export function generatesKernels({ loops, generation, settings }: Context): boolean {
  return loops === null && generation !== null && mayCompile(settings);
}

function layoutsOf({ inputs }: Program, operands: readonly Operand[]): InputLayout[] {
  return operands.map((operand, i) => layoutOf(operand, inputs[i].dtype));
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
