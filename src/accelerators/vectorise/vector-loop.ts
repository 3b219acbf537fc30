import type { Vectorise } from "../../codegen/kernel-cache.js";
import type { KernelLoop, LoopStyle } from "../../codegen/kernel-source.js";
import { type Layout, resultLayout, type SlotLayout } from "../../codegen/layout.js";
import type { Form } from "../../rowwise/template/value.js";
import { workspace } from "../wasm/workspace.js";
import { NotVectorisable } from "./refusal.js";
import type { Cells, Slot } from "./slots.js";
import { type BlockLoop, Translation } from "./translation.js";

/** Each may take dozens of variables, or a level of nesting, and there is room for only so many of either. */
export const MOST_OPERANDS = 200;

const PAYS: Readonly<Record<LoopStyle, boolean>> = {
  // It has too few rows.
  plain: false,
  unrolled: true,
  packed: true,
};

export const vectorise: Vectorise = (program, layout, style, validity) => {
  if (!PAYS[style]) return undefined;
  const operands = program.instructions.flatMap((instruction) => instruction.operands);
  if (operands.length > MOST_OPERANDS || isFloatArithmetic(layout) || !workspace()) return undefined;
  try {
    const translation = new Translation(program, layout, style === "packed");
    return storingLoop(translation, resultLayout(layout).form, validity === "written");
  } catch (error) {
    if (error instanceof NotVectorisable) return undefined;
    throw error;
  }
};

/** JavaScript does such work while it waits for memory, so copying the blocks would cost more than SIMD saves. */
function isFloatArithmetic({ inputs, steps }: Layout): boolean {
  const isFloat = ({ form }: SlotLayout): boolean => form === "float" || form === "double";
  const readsValidity = steps.some(({ implementation }) => implementation.sees !== undefined);
  const masks = inputs.filter(({ nullable }) => nullable).length;
  return steps.every(isFloat) && !readsValidity && masks < 2;
}

function storingLoop(translation: Translation, form: Form, writesValidity: boolean): KernelLoop {
  const { routine, lanes } = translation;
  const valueSlot = translation.slot(form);
  const validSlot = writesValidity ? translation.slot("bool") : null;
  translation.writeLoop(({ row, value, valid }) => {
    routine.do(...valueSlot.store(lanes, row, value));
    if (validSlot !== null) routine.do(...validSlot.store(lanes, row, valid!));
  });
  return copyingOut(translation.compile(), valueSlot, validSlot);
}

/** This is apart so that a cached loop does not keep its whole translation alive. */
function copyingOut(run: BlockLoop, valueSlot: Slot, validSlot: Slot | null): KernelLoop {
  return (inputs, _, length, values, validity) => {
    const held = run(inputs, length, (start, end) => {
      (values as Cells).set(valueSlot.cells.subarray(0, end - start), start);
      if (validSlot !== null) validity!.set(validSlot.cells.subarray(0, end - start), start);
    });
    return held ? null : "inexact";
  };
}
