import { kernelSource, type LoopStyle, type ResultValidity } from "../../codegen/kernel-source.js";
import type { InputLayout, Layout, StepLayout } from "../../codegen/layout.js";
import { canPack } from "../../codegen/packed-flags.js";
import type { Instruction, Program } from "../../codegen/program.js";
import { FLAG } from "../../core/bounds.js";
import { fnv1a } from "../../core/fnv1a.js";
import type { OpName } from "../../ops/table.js";
import type { Form, IntForm } from "../../rowwise/template/value.js";

/** The loop that does one instruction on a block. Few shapes are possible, so that they can be printed in advance. */
export interface LoopShape {
  readonly program: Program;
  readonly layout: Layout;
  readonly style: LoopStyle;
}

const WIDTHS: readonly Form[] = ["int32", "double", "bigint"] satisfies IntForm[];

/**
 * Constants are columns like any other, and integers all take the widest form among them. Only an operation that
 * sees nulls is given validities, and then one for every operand.
 */
export function loopShape(
  instruction: Instruction,
  step: StepLayout,
  forms: readonly Form[],
  hasNulls: boolean,
): LoopShape {
  const width = Math.max(
    +forms.includes("float"),
    ...[step.form, ...forms].map((form) => WIDTHS.indexOf(form)),
  );
  const nullable = hasNulls && step.implementation.sees !== undefined;
  const inputs = forms.map((form): InputLayout => ({
    form: WIDTHS.includes(form) ? WIDTHS[width] : form,
    bounds: FLAG,
    access: "direct",
    nullable,
    mayBeNaN: form === "float",
  }));
  const layout = { inputs, steps: [step] };
  // Variables are named after the operation, which would keep `fillNull` from sharing the loop of `coalesce`.
  const call = { ...instruction.call, op: "result" as OpName };
  const instructions = [{ ...instruction, call, operands: forms.map((_, slot) => slot) }];
  return { program: { inputs: [], instructions }, layout, style: canPack(layout) ? "packed" : "plain" };
}

/**
 * A loop is known by a hash of what the compiled engine would generate for it. So operations that come to the same code
 * share a loop, and one that was printed from an older template is never found.
 */
export function describeLoop({ program, layout, style }: LoopShape): {
  key: string;
  validity: ResultValidity;
} {
  const { source, validity } = kernelSource(program, layout, style);
  // V8 slows a loop down that has met more than one type of array.
  const arrays = [...layout.inputs, ...layout.steps].map(({ form }) => (form === "double" ? "float" : form));
  return { key: fnv1a(`${arrays.join()} ${style} ${source}`), validity };
}
