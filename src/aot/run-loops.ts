import type { KernelLoop } from "../codegen/kernel-source.js";
import { formFor, type Layout, layOut, resultLayout, type SlotLayout } from "../codegen/layout.js";
import { type Program, resultDtype } from "../codegen/program.js";
import { NO_ACCELERATORS } from "../columns/accelerators.js";
import { type Column, intColumn } from "../columns/column.js";
import { withValidity } from "../columns/derive.js";
import { clamp, FLAG, INT32, SAFE } from "../core/bounds.js";
import { type BaseDtype, boundsOf } from "../core/dtype.js";
import { toWide } from "../rowwise/helpers/wide.js";
import type { Form } from "../rowwise/template/value.js";
import { layoutOf } from "../runtime/compiled.js";
import type { KernelRunner } from "../runtime/context.js";
import { materialise, type Operand, vector } from "../runtime/evaluate/operand.js";
import { runKernel } from "../runtime/evaluate/run-kernel.js";
import type { InputForm, Loop } from "./loop.js";
import { keyOf } from "./loop-key.js";

/**
 * Runs programs on loops that were generated with no sight of the data. The engine fits a loop to its
 * operands; here the operands are fitted to the loop.
 */
export function loopRunner(loops: readonly Loop[]): KernelRunner {
  const byKey = new Map<string, Loop[]>();
  for (const loop of loops) byKey.set(loop.key, [...(byKey.get(loop.key) ?? []), loop]);
  return (program, operands, length) => {
    for (const { inputs, result, validity, run } of byKey.get(keyOf(program)) ?? []) {
      if (operands.some((operand, i) => isTooWide(operand, inputs[i]))) continue;
      const fitted = operands.map((operand, i) => fit(operand, inputs[i], program.inputs[i].dtype, length));
      if (!fitted.every((operand) => operand !== null)) return null;
      const layout = layoutFor(result, program, operands);
      const outcome = runKernel({ loop: run as KernelLoop, validity }, program, layout, fitted, length);
      if (outcome !== null) return outcome;
    }
    return null;
  };
}

function isTooWide(operand: Operand, wanted: InputForm): boolean {
  if (!wanted.startsWith("int32") && !wanted.startsWith("double")) return false;
  const { form } = layoutOf(operand, "i64");
  return form === "bigint" || (form === "double" && wanted.startsWith("int32"));
}

/** Gives null if the operand has nulls that the loop does not expect, as a mean of no rows does. */
function fit(operand: Operand, wanted: InputForm, dtype: BaseDtype, length: number): Operand | null {
  if (wanted === "constant") return operand;
  let { column } = materialise(operand, dtype, length, NO_ACCELERATORS);
  if (wanted.startsWith("bigint")) column = widened(column);
  if (!wanted.endsWith("?")) return column.validity?.includes(0) ? null : vector(column);
  return vector(column.validity === null ? withValidity(column, new Uint8Array(length).fill(1)) : column);
}

function widened(column: Column): Column {
  if (column.storage !== "int" || column.values instanceof BigInt64Array) return column;
  const { dtype, values, validity, min, max } = column;
  const wide = new BigInt64Array(values.length);
  for (let row = 0; row < wide.length; row++) wide[row] = toWide(values[row]);
  return intColumn(dtype, wide, validity, min, max);
}

/** A loop stores a number in either kind of array, so the data's own bounds can still pick the narrower. */
function layoutFor(form: Form, program: Program, operands: readonly Operand[]): Layout {
  let result: SlotLayout = { form, bounds: boundsOf(resultDtype(program)) ?? FLAG };
  if (form === "int32" || form === "double") {
    const inputs = operands.map((operand, i) => layoutOf(operand, program.inputs[i].dtype));
    const bounds = clamp(
      resultLayout(layOut(program, inputs, false)).bounds,
      form === "int32" ? INT32 : SAFE,
    );
    result = { form: formFor(bounds), bounds };
  }
  return { inputs: [{ ...result, access: "direct", nullable: false, mayBeNaN: false }], steps: [] };
}
