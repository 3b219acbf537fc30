import type { Kernel } from "../../codegen/kernel-cache.js";
import type { Implementation } from "../../rowwise/define.js";
import { describeLoop, type LoopShape } from "./loop-shape.js";
import { LOOPS } from "./loops.compiled.js";

/** A longer list of operands is split, or else has no loop. */
const MOST_OPERANDS = 3;

const found = new Map<Implementation, Map<string, Kernel | null>>();

/** The loop of this shape that `npm run print:loops` has printed, or null if there is none. */
export function printedLoop(shape: LoopShape): Kernel | null {
  const { inputs, steps } = shape.layout;
  if (inputs.length > MOST_OPERANDS) return null;
  const [{ implementation, form, mayOverflow }] = steps;
  const variant = [form, mayOverflow, inputs[0].nullable, ...inputs.map((input) => input.form)].join();
  let variants = found.get(implementation);
  if (variants === undefined) found.set(implementation, (variants = new Map()));
  if (!variants.has(variant)) {
    const { key, validity } = describeLoop(shape);
    variants.set(variant, key in LOOPS ? { loop: LOOPS[key], validity } : null);
  }
  return variants.get(variant)!;
}
